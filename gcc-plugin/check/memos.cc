/* Remember a string's buffer from one iteration to the next.  A store of a
   character may change any pointer, for all GCC knows, so it loads the
   string's again and again:

                                    last = null;
     loop:                        loop:
       p = recover (s->data);       last = p = recall (s->data, last);
       p[i] = c;           -->      p[i] = c;
       if (rare) grow (s);          if (rare) { last = null; grow (s); }

   An object keeps its ID until something may free it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/frees.h"
#include "builder.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Each memo takes a register.  */
const size_t max_memos = 3;
const unsigned max_loop_blocks = 64;

/* The recoveries of one holder's pointer.  */
struct memo
{
  tree holder;
  std::vector<gimple *> recoveries;
  double frequency;
};

class loop_memos
{
public:
  explicit loop_memos (class loop *loop);
  bool install ();

private:
  void add (gimple *recovery);
  void install (const memo &each);

  class loop *m_loop;
  std::vector<memo> m_memos;
  std::vector<gimple *> m_frees;
  double m_free_frequency = 0;
};

loop_memos::loop_memos (class loop *loop) : m_loop (loop)
{
  for (basic_block bb : blocks_of (loop))
    for (gimple *stmt : statements (bb))
      if (may_free_p (stmt))
        {
          m_frees.push_back (stmt);
          m_free_frequency += frequency (bb);
        }
      else if (marker_of (stmt) == marker::recover && bb->loop_father == loop)
        add (stmt);
}

void
loop_memos::add (gimple *recovery)
{
  tree result = gimple_call_lhs (recovery);
  tree holder = gimple_call_arg (recovery, 1);
  bool has_buffer = constant_argument (recovery, 2);
  if (!result || has_zero_uses (result) || !has_buffer
      || !invariant_p (holder, m_loop))
    return;
  auto known = std::find_if (m_memos.begin (), m_memos.end (),
                             [holder] (const memo &each) {
                               return operand_equal_p (each.holder, holder);
                             });
  if (known == m_memos.end ())
    known = m_memos.insert (known, { holder, {}, 0 });
  known->recoveries.push_back (recovery);
  known->frequency += frequency (gimple_bb (recovery));
}

void
loop_memos::install (const memo &each)
{
  tree last = create_tmp_reg (ptr_type_node, "ptsan_last");
  builder forget;
  forget.add (gimple_build_assign (last, null_pointer_node));
  forget.insert_at_end (loop_preheader_edge (m_loop)->src);
  for (gimple *stmt : m_frees)
    {
      forget.add (gimple_build_assign (last, null_pointer_node));
      forget.insert_before (stmt);
    }

  for (gimple *stmt : each.recoveries)
    {
      builder code (stmt);
      tree previous = make_ssa_name (ptr_type_node);
      code.add (gimple_build_assign (previous, last));
      tree found = code.call (
          marker_function (marker::recall),
          { gimple_call_arg (stmt, 0), gimple_call_arg (stmt, 1), previous });
      code.add (gimple_build_assign (last, found));
      code.define (gimple_call_lhs (stmt), found);
      dump_note (stmt, "remembered a recovery");
      code.replace (stmt);
    }
}

bool
loop_memos::install ()
{
  bool any = false;
  for (const memo &each : m_memos)
    if (m_memos.size () <= max_memos && each.frequency > 2 * m_free_frequency)
      {
        install (each);
        any = true;
      }
  return any;
}

} // namespace

bool
remember_recoveries ()
{
  bool any = false;
  if (optimize && options.hoist_ids && !cfun->calls_setjmp
      && !cfun->has_nonlocal_label)
    for (class loop *loop : loops_list (cfun, 0))
      if (loop->num_nodes <= max_loop_blocks)
        any |= loop_memos (loop).install ();
  return any;
}

} // namespace ptsan
