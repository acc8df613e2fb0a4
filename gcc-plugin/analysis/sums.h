/* Addresses as sums, so that those a constant apart can be recognized
   however they were computed.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_SUMS_H
#define PTSAN_SUMS_H

#include "ir.h"

namespace ptsan
{

/* CONSTANT plus multiples of some names, modulo the size of a word.  A name
   that is narrower stands for its value extended to a word.  */
struct sum
{
  /* SSA versions and their factors.  */
  typedef std::map<unsigned, unsigned HOST_WIDE_INT> term_map;

  term_map terms;
  unsigned HOST_WIDE_INT constant = 0;
};

class sum_finder
{
public:
  /* Return false if VALUE, a word or a pointer, is no such sum.  */
  bool find (tree value, sum *result, int depth = 0);

private:
  bool expand (gassign *def, sum *result, int depth);

  std::unordered_map<tree, sum> m_known;
};

} // namespace ptsan

#endif /* PTSAN_SUMS_H */
