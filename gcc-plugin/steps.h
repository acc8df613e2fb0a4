/* The steps of the plugin's passes, in the order in which they run.  Each
   works on the current function, and passes.cc strings them together.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_STEPS_H
#define PTSAN_STEPS_H

namespace ptsan
{

/* The early pass, in early/.  */
void mark_early_bounds ();
void hide_dangling_addresses ();
void guard_foreign_layouts ();
void guard_foreign_words ();
void guard_casts ();
void note_ordered_words ();

/* Once that has seen the whole unit.  This returns whether it made changes. */
bool order_addresses ();

/* The check pass, in check/.  */
void copy_abnormal_names ();
void fold_round_trips ();
void mark_rebases ();
void shorten_descents ();
void prepare_cxx_calls ();
void prepare_calls ();
void tag_dynamic_blocks ();
void bypass_recoveries ();
void tag_objects ();
void mask_known_pointers ();
/* This returns whether SSA names need updating.  */
bool remember_recoveries ();
void settle_comparisons ();
void mark_accesses ();
void follow_twins ();
void version_loops ();

/* After the vectorizer.  */
void settle_alias_tests ();

/* The lowering pass, in lower/.  */
void guard_boundaries ();
void guard_inline_assembly ();
void lower_checks ();
void lower_range_tests ();
void lower_markers ();
void shape_addresses ();
void place_strips ();

/* On RTL.  */
void insert_marks ();

} // namespace ptsan

#endif /* PTSAN_STEPS_H */
