/* Which pointers are kept stripped and which tagged: the paper's polarity
   graph and its minimum cut.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_POLARITY_H
#define PTSAN_POLARITY_H

#include "analysis/carriers.h"

namespace ptsan
{

enum class demand
{
  stripped,
  tagged,
  /* Whatever the statement's result is to be.  */
  as_result,
  /* Either, for the other operand of a comparison can be made to suit.  */
  either
};

/* One use of a value that may carry an ID.  */
struct carrier_use
{
  gimple *stmt;
  /* For a PHI, null and the number of the argument.  */
  tree *place;
  unsigned index;
  demand wants;

  tree value () const;
  /* Where a conversion for this use alone would run.  */
  basic_block block () const;
};

class polarity
{
public:
  /* Analyze the current function.  */
  polarity ();

  /* Whether the name VALUE is to hold its address without the ID.  */
  bool stripped_p (tree value) const;

  /* Whether USE is to see a stripped value.  */
  bool stripped_p (const carrier_use &use) const;

  carriers contents;
  std::vector<carrier_use> uses;

private:
  bool movable_p (gimple *stmt) const;
  void add_use (const carrier_use &use);
  void collect (gphi *phi);
  void collect (gimple *stmt);
  tree *flexible_operand (gimple *stmt) const;
  void solve ();

  std::vector<bool> m_movable, m_stripped;
};

/* The places of the pointers that STMT follows.  */
std::vector<tree *> followed_pointers (gimple *stmt);

/* Whether STMT is a strip that was made for a run-time alias test, and so can
   give way to one that is well placed.  */
bool early_strip_p (const gimple *stmt);

/* The operand of the comparison or difference STMT that is not at PLACE.  */
tree &other_operand (gimple *stmt, const tree *place);

} // namespace ptsan

#endif /* PTSAN_POLARITY_H */
