/* The may-free dataflow.  An epoch begins at each statement that may free and
   where paths from different epochs meet.  If one point dominates another of
   the same epoch, no bounds change between them.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_EPOCHS_H
#define PTSAN_EPOCHS_H

#include "ir.h"

namespace ptsan
{

class epochs
{
public:
  typedef unsigned epoch;

  /* Analyze the current function.  */
  epochs ();

  epoch at_start (basic_block bb) const;

  /* Where builder::insert_at_end would insert.  */
  epoch at_end (basic_block bb) const;

  /* On the edges out of BB.  */
  epoch leaving (basic_block bb) const;

  /* The block where paths meet to begin WHICH, or null if a statement does. */
  basic_block join_of (epoch which) const;

  /* The epoch after STMT, given the one before.  */
  epoch after (const gimple *stmt, epoch before) const;

private:
  /* Zero stands for "not known yet", or "the same as at the start".  */
  struct block
  {
    epoch start, before_last, end;
  };

  bool update (basic_block bb);

  std::vector<block> m_blocks;
  std::unordered_map<const gimple *, epoch> m_begun_by;
};

} // namespace ptsan

#endif /* PTSAN_EPOCHS_H */
