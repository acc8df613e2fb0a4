/* The may-free dataflow.  An epoch that begins with block N has the number
   N + 1; those that statements begin come after.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/epochs.h"

#include "analysis/frees.h"

namespace ptsan
{

epochs::epochs () : m_blocks (last_basic_block_for_fn (cfun))
{
  std::vector<basic_block> order = blocks_in_order ();
  epoch next = m_blocks.size () + 1;
  for (basic_block bb : order)
    for (gimple *stmt : statements (bb))
      if (may_free_p (stmt))
        {
          block &facts = m_blocks[bb->index];
          facts.end = m_begun_by[stmt] = next++;
          if (!stmt_ends_bb_p (stmt))
            facts.before_last = facts.end;
        }

  m_blocks[ENTRY_BLOCK].start = ENTRY_BLOCK + 1;
  for (bool changed = true; changed;)
    {
      changed = false;
      for (basic_block bb : order)
        changed |= update (bb);
    }
}

bool
epochs::update (basic_block bb)
{
  epoch own = bb->index + 1;
  epoch &known = m_blocks[bb->index].start;
  if (known == own)
    return false;
  epoch common = 0;
  for (edge e : bb->preds)
    if (epoch incoming = leaving (e->src))
      common = !common || common == incoming ? incoming : own;
  std::swap (known, common);
  return known != common;
}

epochs::epoch
epochs::leaving (basic_block bb) const
{
  const block &facts = m_blocks[bb->index];
  return facts.end ? facts.end : facts.start;
}

basic_block
epochs::join_of (epoch which) const
{
  return which <= m_blocks.size () ? BASIC_BLOCK_FOR_FN (cfun, which - 1)
                                   : nullptr;
}

epochs::epoch
epochs::at_start (basic_block bb) const
{
  return m_blocks[bb->index].start;
}

epochs::epoch
epochs::at_end (basic_block bb) const
{
  const block &facts = m_blocks[bb->index];
  return facts.before_last ? facts.before_last : facts.start;
}

epochs::epoch
epochs::after (const gimple *stmt, epoch before) const
{
  auto found = m_begun_by.find (stmt);
  return found == m_begun_by.end () ? before : found->second;
}

} // namespace ptsan
