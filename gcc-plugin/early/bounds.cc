/* Bounds that would be gone by the time of the check pass.

   The optimizers turn a pointer into a member array into one into its struct,
   so accesses through such pointers get their member markers now.  And they
   fold a constant index that is out of range to anything at all.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/exemptions.h"
#include "analysis/memory-builtins.h"
#include "analysis/objects.h"
#include "analysis/references.h"
#include "early/member-pointers.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Whether RANGE has a constant size, and is not sure to lie in the variable
   that it starts from.  */
bool
may_leave_variable_p (const byte_range &range)
{
  return !range.through_pointer && range.size && tree_fits_shwi_p (range.size)
         && object_p (range.root) && certain_size (range.root) >= 0
         && !range.within_p (certain_size (range.root));
}

/* Whether the optimizers would take REF, which may leave its variable, for
   something that does not: its index is constant, or only one index is good.
 */
bool
foldable_overflow_p (tree ref)
{
  byte_range range = range_of_reference (ref);
  HOST_WIDE_INT offset, bits;
  bool reversed;
  return may_leave_variable_p (range)
         && (!range.variable
             || get_ref_base_and_extent_hwi (ref, &offset, &bits, &reversed));
}

void
hide_address (builder &code, gimple *stmt, tree &address)
{
  set_operand (stmt, address, hidden (code, address));
  dump_note (stmt, "preserved an overflow");
}

/* Keep REF from being folded.  */
void
preserve_overflow (builder &code, gimple *stmt, tree &ref)
{
  tree &root = reference_root (ref);
  if (TREE_CODE (root) != MEM_REF)
    root = build_simple_mem_ref (address_of (root));
  hide_address (code, stmt, TREE_OPERAND (root, 0));
}

/* The same for a builtin like memset, whose constant size is too large for its
   variable.  The optimizers would trim the bytes that nothing reads.  */
void
preserve_overflows (gcall *call)
{
  for (const memory_argument &argument : memory_arguments (call))
    {
      tree &address = *gimple_call_arg_ptr (call, argument.index);
      byte_range range = range_at_pointer (address, argument.size);
      if (range.variable || !may_leave_variable_p (range))
        continue;
      builder code (call);
      hide_address (code, call, address);
      code.insert_before (call);
    }
}

/* Whether STMT, which reads RANGE, is in a loop over a table with known
   contents, so short that GCC may unroll the loop and fold each read.  */
bool
unrollable_read_p (gimple *stmt, const byte_range &range)
{
  const HOST_WIDE_INT max_elements = 16;
  tree table = range.root;
  if (!optimize || !loop_outer (gimple_bb (stmt)->loop_father)
      || range.through_pointer || !range.variable || !range.size
      || !object_p (table) || automatic_p (table)
      || TREE_CODE (TREE_TYPE (table)) != ARRAY_TYPE)
    return false;
  return (!DECL_P (table)
          || (DECL_INITIAL (table) && !DECL_THREAD_LOCAL_P (table)))
         && IN_RANGE (certain_size (table), 1,
                      max_elements
                          * int_size_in_bytes (TREE_TYPE (TREE_TYPE (table))));
}

void
mark_reference (gimple *stmt, tree &ref, bool is_write,
                member_pointers &pointers)
{
  builder code (stmt);
  byte_range range = range_of_reference (ref);
  tree root = reference_root (ref);
  mark_member_indexes (code, ref, is_write, true);
  if (TREE_CODE (root) == MEM_REF && range.through_pointer && range.size)
    if (member_pointer source
        = member_pointers::find (range.root, TREE_TYPE (root)))
      {
        tree offset = size_int (range.constant);
        if (range.variable)
          offset = size_binop (PLUS_EXPR, range.variable, offset);
        pointers.mark (code, source, range.root, offset, range.size, is_write);
      }
  if (foldable_overflow_p (ref))
    preserve_overflow (code, stmt, ref);
  else if (!is_write && unrollable_read_p (stmt, range))
    code.call (marker_function (marker::table_read),
               { address_of (range.root),
                 code.binary (PLUS_EXPR, code.value (range.variable),
                              word_constant (range.constant)),
                 code.value (range.size) });
  code.insert_before (stmt);
}

/* If the pointer at PLACE, which STMT stores or passes on, comes from a member
   array, give it that member's ID.  */
void
narrow_pointer (gimple *stmt, tree &place, member_pointers &pointers)
{
  member_pointer source = member_pointers::find (place);
  if (!source || source.member.trailing)
    return;
  builder code (stmt);
  tree start = pointers.start (source);
  tree narrowed = code.call (marker_function (marker::member_id),
                             { start, word_constant (source.member.size),
                               member_description (source.member.field ()) },
                             TREE_TYPE (place));
  tree distance = code.value (build2 (POINTER_DIFF_EXPR, ptrdiff_type_node,
                                      fold_convert (ptr_type_node, place),
                                      fold_convert (ptr_type_node, start)));
  set_operand (stmt, place, code.offset (narrowed, distance));
  code.insert_before (stmt);
  dump_note (stmt, "ID for a member");
}

void
narrow_escaping_pointers (gimple *stmt, member_pointers &pointers)
{
  if (gcall *call = dyn_cast<gcall *> (stmt))
    {
      tree callee = gimple_call_fndecl (call);
      if (!gimple_call_internal_p (call)
          && !(callee && fndecl_built_in_p (callee)))
        for (unsigned i = 0; i < gimple_call_num_args (call); i++)
          narrow_pointer (stmt, *gimple_call_arg_ptr (call, i), pointers);
    }
  else if (gimple_assign_single_p (stmt) && gimple_store_p (stmt))
    narrow_pointer (stmt, *gimple_assign_rhs1_ptr (stmt), pointers);
  else if (is_a<greturn *> (stmt) && gimple_op (stmt, 0))
    narrow_pointer (stmt, *gimple_op_ptr (stmt, 0), pointers);
}

} // namespace

void
mark_early_bounds ()
{
  for (gimple *stmt : statements ())
    if (marker_of (stmt) == marker::unfolded)
      {
        builder code (stmt);
        if (gimple_call_lhs (stmt))
          code.define (gimple_call_lhs (stmt), gimple_call_arg (stmt, 0));
        code.replace (stmt);
      }

  if (apply_ignore_list ())
    return;
  member_pointers pointers;
  for (gimple *stmt : statements ())
    {
      if (is_a<gasm *> (stmt) || returns_twice_p (stmt))
        continue;
      for_each_reference (stmt, [&] (tree &ref, bool is_write) {
        if (!DECL_P (ref))
          mark_reference (stmt, ref, is_write, pointers);
      });
      if (gcall *call = dyn_cast<gcall *> (stmt))
        {
          mark_member_call (call, pointers);
          preserve_overflows (call);
        }
      if (options.member_ids)
        narrow_escaping_pointers (stmt, pointers);
    }
}

} // namespace ptsan
