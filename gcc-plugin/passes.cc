/* The plugin's passes and their places in GCC's pipeline.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "passes.h"

#include "analysis/callees.h"
#include "analysis/frees.h"
#include "builder.h"
#include "options.h"
#include "steps.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

/* Bring dominators and loops up to date after changes to the CFG.  */
void
refresh_loops ()
{
  calculate_dominance_info (CDI_DOMINATORS);
  if (loops_state_satisfies_p (LOOPS_NEED_FIXUP))
    fix_loop_structure (NULL);
}

/* Give the function a first block that runs once and has nothing in it.  */
void
add_entry_block ()
{
  split_edge (single_succ_edge (ENTRY_BLOCK_PTR_FOR_FN (cfun)));
}

void
update_names ()
{
  mark_virtual_operands_for_renaming (cfun);
  update_ssa (TODO_update_ssa);
}

unsigned
run_early ()
{
  mark_early_bounds ();
  hide_dangling_addresses ();
  guard_foreign_layouts ();
  guard_foreign_words ();
  guard_casts ();
  note_ordered_words ();
  return TODO_update_ssa;
}

unsigned
run_orders ()
{
  return order_addresses () ? TODO_rebuild_cgraph_edges : 0;
}

/* Give each musttail call a return of its own, so that the code that ends the
   frame on other paths does not follow it.  */
void
separate_musttail_calls ()
{
  bool changed = false;
  for (basic_block bb : blocks_in_order ())
    {
      gimple *call = musttail_call (bb);
      if (!call || !single_succ_p (bb) || stmt_ends_bb_p (call))
        continue;
      tree result = gimple_call_lhs (call);
      tree type = TREE_TYPE (TREE_TYPE (current_function_decl));
      if (result ? !is_gimple_val (result)
                       || !useless_type_conversion_p (type, TREE_TYPE (result))
                 : !VOID_TYPE_P (type))
        continue;
      free_dominance_info (CDI_DOMINATORS);
      remove_edge (split_block (bb, call));
      make_single_succ_edge (bb, EXIT_BLOCK_PTR_FOR_FN (cfun), 0);
      gimple_stmt_iterator gsi = gsi_last_bb (bb);
      gsi_insert_after (&gsi, gimple_build_return (result), GSI_NEW_STMT);
      changed = true;
    }
  if (!changed)
    return;
  delete_unreachable_blocks ();
  loops_state_set (LOOPS_NEED_FIXUP);
  refresh_loops ();
  update_names ();
}

unsigned
run_check ()
{
  separate_musttail_calls ();
  add_entry_block ();
  loop_optimizer_init (optimize ? LOOPS_NORMAL | LOOPS_HAVE_RECORDED_EXITS
                                : AVOID_CFG_MODIFICATIONS
                                      | LOOPS_HAVE_MARKED_IRREDUCIBLE_REGIONS);
  copy_abnormal_names ();
  fold_round_trips ();
  mark_rebases ();
  shorten_descents ();
  prepare_cxx_calls ();
  prepare_calls ();
  tag_dynamic_blocks ();
  calculate_dominance_info (CDI_DOMINATORS);
  mark_irreducible_loops ();
  bypass_recoveries ();
  tag_objects ();
  mark_irreducible_loops ();
  update_names ();
  mask_known_pointers ();
  if (remember_recoveries ())
    update_names ();
  settle_comparisons ();
  mark_accesses ();
  follow_twins ();
  version_loops ();
  update_names ();
  loop_optimizer_finalize ();
  summarize_function ();
  return TODO_cleanup_cfg;
}

unsigned
run_alias_tests ()
{
  settle_alias_tests ();
  return 0;
}

unsigned
run_lower ()
{
  add_entry_block ();
  loop_optimizer_init (AVOID_CFG_MODIFICATIONS);
  guard_inline_assembly ();
  guard_boundaries ();
  refresh_loops ();
  mark_irreducible_loops ();
  lower_checks ();
  lower_range_tests ();
  lower_markers ();
  refresh_loops ();
  shape_addresses ();
  place_strips ();
  update_names ();
  loop_optimizer_finalize ();
  return 0;
}

/* The cold paths of inline code push onto the stack.  A function that is
   thought to move its stack pointer keeps nothing below it.  */
unsigned
run_red_zone ()
{
  crtl->sp_is_unchanging = false;
  return 0;
}

unsigned
run_marks ()
{
  insert_marks ();
  machine::divert_to_gates ();
  return 0;
}

bool
always ()
{
  return true;
}

bool
optimizing ()
{
  return optimize && !optimize_debug;
}

bool
not_optimizing ()
{
  return !optimizing ();
}

struct pass_row
{
  opt_pass_type type;
  const char *name;
  bool (*wanted) ();
  unsigned (*run) ();
  pass_positioning_ops side;
  const char *neighbour;
};

const pass_row rows[] = {
  /* As soon as there is SSA, and the early warnings have seen it.  */
  { GIMPLE_PASS, "ptsan_early", always, run_early, PASS_POS_INSERT_AFTER,
    "ubsan" },
  /* When that has run on every function, and nothing has been inlined.  */
  { GIMPLE_PASS, "ptsan_orders", always, run_orders, PASS_POS_INSERT_BEFORE,
    "local-fnsummary" },
  /* Where ASan runs: redundant loads are gone, and loops are still scalar.  */
  { GIMPLE_PASS, "ptsan_check", optimizing, run_check, PASS_POS_INSERT_AFTER,
    "asan" },
  /* Before IVOPTS disguises what the vectorizer made.  */
  { GIMPLE_PASS, "ptsan_alias", optimizing, run_alias_tests,
    PASS_POS_INSERT_AFTER, "vect" },
  /* At -O0 and -Og, once va_arg and vectors have been lowered.  */
  { GIMPLE_PASS, "ptsan_check0", not_optimizing, run_check,
    PASS_POS_INSERT_AFTER, "asan0" },
  /* Last, when no pass will invent another access or call.  */
  { GIMPLE_PASS, "ptsan_lower", always, run_lower, PASS_POS_INSERT_AFTER,
    "optimized" },
  /* After the pass that sets the flag, and before frames are laid out.  */
  { RTL_PASS, "*ptsan_red_zone", always, run_red_zone, PASS_POS_INSERT_AFTER,
    "*stack_ptr_mod" },
  /* After the last pass that moves or adds instructions.  */
  { RTL_PASS, "*ptsan_marks", always, run_marks, PASS_POS_INSERT_BEFORE,
    "shorten" },
};

template <class base> class table_pass : public base
{
public:
  explicit table_pass (const pass_row &row)
      : base (
          { row.type, row.name, OPTGROUP_NONE, TV_PLUGIN_RUN, 0, 0, 0, 0, 0 },
          g),
        m_row (row)
  {
  }

  bool
  gate (function *fun) override
  {
    return m_row.wanted () && !untouched_function_p (fun->decl);
  }

  unsigned
  execute (function *) override
  {
    return m_row.run ();
  }

private:
  const pass_row &m_row;
};

/* GCC would delete the iterations of a loop that overflow, before we see
   them.  Each function restores its own flags, so this runs before every
   pass.  */
void
keep_overflowing_loops (void *, void *)
{
  flag_aggressive_loop_optimizations = 0;
}

/* GCC's partial redundancy elimination on RTL takes time in the square of the
   number of checks, and gains little after that on GIMPLE.  */
void
skip_slow_passes (void *wanted, void *)
{
  const unsigned max_sequences = 4000;
  if (strcmp (current_pass->name, "rtl pre") != 0)
    return;
  unsigned sequences = 0;
  for (rtx_insn *insn = get_insns (); insn; insn = NEXT_INSN (insn))
    sequences
        += NONJUMP_INSN_P (insn) && extract_asm_operands (PATTERN (insn));
  if (sequences > max_sequences)
    *static_cast<bool *> (wanted) = false;
}

/* Before GCC 14, a dump of the last modref pass aborts on seeing that a
   parameter has more uses than it had, as markers give it.  */
void
skip_fragile_dumps (void *wanted, void *)
{
  if (BUILDING_GCC_VERSION < 14000 && cfun && cfun->after_inlining
      && strcmp (current_pass->name, "modref") == 0
      && g->get_dumps ()
             ->get_dump_file_info (current_pass->static_pass_number)
             ->pstate)
    *static_cast<bool *> (wanted) = false;
}

} // namespace

void
register_passes (const char *plugin)
{
  for (const pass_row &row : rows)
    {
      register_pass_info info = { nullptr, row.neighbour, 1, row.side };
      if (row.type == GIMPLE_PASS)
        info.pass = new table_pass<gimple_opt_pass> (row);
      else
        info.pass = new table_pass<rtl_opt_pass> (row);
      register_callback (plugin, PLUGIN_PASS_MANAGER_SETUP, NULL, &info);
      /* GCC 12 reads -fdump-tree-NAME before it knows of our passes.  */
      if (options.dump && row.type == GIMPLE_PASS)
        g->get_dumps ()->dump_switch_p (format ("tree-%s", row.name).c_str ());
    }
  register_callback (plugin, PLUGIN_PASS_EXECUTION, keep_overflowing_loops,
                     NULL);
  register_callback (plugin, PLUGIN_OVERRIDE_GATE, skip_slow_passes, NULL);
  register_callback (plugin, PLUGIN_OVERRIDE_GATE, skip_fragile_dumps, NULL);
}

} // namespace ptsan
