/* Bounds that would be gone by the time of the check pass.

   The optimizers turn a pointer into a member array into one into its struct,
   so accesses through such pointers get their member markers now.  And they
   fold a constant index that is out of range to anything at all.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/objects.h"
#include "analysis/references.h"
#include "early/member-pointers.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* If REF is sure to leave its variable, keep it from being folded by going
   through a pointer that no optimizer can follow.  */
void
preserve_overflow (builder &code, gimple *stmt, tree &ref)
{
  byte_range range = range_of_reference (ref);
  if (range.through_pointer || range.variable || !range.size
      || TREE_CODE (range.size) != INTEGER_CST || !object_p (range.root)
      || certain_size (range.root) < 0
      || range.within_p (certain_size (range.root)))
    return;
  tree &root = reference_root (ref);
  if (TREE_CODE (root) != MEM_REF)
    root = build_simple_mem_ref (address_of (root));
  tree &address = TREE_OPERAND (root, 0);
  set_operand (stmt, address,
               code.call (marker_function (marker::opaque), { address },
                          TREE_TYPE (address)));
  dump_note (stmt, "preserved an overflow");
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
  preserve_overflow (code, stmt, ref);
  code.insert_before (stmt);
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
        mark_member_call (call, pointers);
    }
}

} // namespace ptsan
