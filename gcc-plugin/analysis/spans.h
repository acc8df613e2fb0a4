/* Range analysis: the values that an integer or pointer can take, in general
   or while a loop nest runs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_SPANS_H
#define PTSAN_SPANS_H

#include "builder.h"

namespace ptsan
{

/* Whether SIZE bytes at DISTANCE lie within the first LIMIT, whatever the
   values of the two words.  */
bool always_fits_p (tree distance, tree size, unsigned HOST_WIDE_INT limit);

/* Whether the word VALUE is known to be a small number, not a negative one. */
bool forward_offset_p (tree value);

/* Add to CODE what computes how far POINTER is from its ORIGIN.  */
tree distance_from (builder &code, tree origin, tree pointer);

/* The values from START to START + WIDTH, modulo the precision of the value
   that they describe.  Both are unsigned word expressions that can be
   computed ahead of the nest.  */
struct span
{
  tree start = NULL_TREE;
  tree width = NULL_TREE;
  /* The most that WIDTH can be, far below where words wrap.  */
  unsigned HOST_WIDE_INT max_width = 0;

  explicit operator bool () const { return start; }
};

class span_finder
{
public:
  /* Needs scalar evolutions.  */
  explicit span_finder (class loop *nest) : m_nest (nest) {}

  /* The span of VALUE as seen in BB, or a false one.  It holds if all the
     expressions that this adds to CONDITIONS are true.  */
  span find (tree value, basic_block bb, std::vector<tree> &conditions);

private:
  span evaluate (tree value);
  span evaluate_operation (tree_code code, tree type, tree first, tree second);
  span evaluate_induction (gphi *phi);
  span iterations (class loop *loop);
  span widen (span narrow, tree type);
  span multiply (span left, span right, tree type);
  span scale (span factor, tree multiplier);
  bool computable_p (tree expression) const;
  void require_at_most (tree value, unsigned HOST_WIDE_INT limit);

  class loop *m_nest;
  basic_block m_bb = nullptr;
  std::vector<tree> *m_conditions = nullptr;
  int m_budget = 0;
};

} // namespace ptsan

#endif /* PTSAN_SPANS_H */
