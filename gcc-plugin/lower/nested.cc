/* The pointers in a local struct that is passed to unchecked code.

     p = leave (&args, f);         p = leave (&args, f);
                                   taken = p != &args && nested_begin (...);
     f (p);                 -->    f (p);
                                   if (taken) nested_end (...);

   That is how hand-written assembly takes more operands than fit in registers.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/nested.h"

#include "analysis/origins.h"
#include "builder.h"
#include "markers.h"

namespace ptsan
{

namespace
{

const HOST_WIDE_INT word_size = sizeof (uint64_t), mask_reach = 64 * word_size;

/* One bit for each aligned word that holds a pointer of the program's, in a
   TYPE at OFFSET.  */
uint64_t
pointer_mask (tree type, HOST_WIDE_INT offset)
{
  HOST_WIDE_INT size = int_size_in_bytes (type);
  uint64_t mask = 0;
  if (size <= 0 || offset >= mask_reach)
    return 0;
  if (data_pointer_p (type) && offset % word_size == 0)
    mask = uint64_t (1) << offset / word_size;
  else if (TREE_CODE (type) == ARRAY_TYPE)
    {
      HOST_WIDE_INT step = int_size_in_bytes (TREE_TYPE (type));
      for (HOST_WIDE_INT at = 0;
           step >= word_size && at < std::min (size, mask_reach); at += step)
        mask |= pointer_mask (TREE_TYPE (type), offset + at);
    }
  else if (TREE_CODE (type) == RECORD_TYPE)
    for (tree field = TYPE_FIELDS (type); field; field = DECL_CHAIN (field))
      if (TREE_CODE (field) == FIELD_DECL && !system_decl_p (field))
        mask |= pointer_mask (TREE_TYPE (field),
                              offset + int_byte_position (field));
  return mask;
}

/* The struct that the callee of CALL declares argument NUMBER to point to, if
   the callee may be written in assembly; or null.  */
tree
declared_record (const gcall *call, unsigned number)
{
  tree callee = gimple_call_fndecl (call), type = gimple_call_fntype (call);
  if (TREE_CODE (type) != FUNCTION_TYPE
      || (callee
          && (system_decl_p (callee)
              || startswith (symbol_name (callee), "_Z"))))
    return NULL_TREE;
  tree parameter = chain_index (number, TYPE_ARG_TYPES (type));
  tree pointer = parameter ? TREE_VALUE (parameter) : void_type_node;
  return TREE_CODE (pointer) == POINTER_TYPE
                 && TREE_CODE (TREE_TYPE (pointer)) == RECORD_TYPE
             ? TREE_TYPE (pointer)
             : NULL_TREE;
}

bool
local_p (tree pointer)
{
  return all_sources_p (pointer, NULL_TREE, [] (tree value, gimple *) {
    gassign *def = defining_assignment (value);
    tree from = def ? derived_from (def) : NULL_TREE;
    return source_step{ from || defining_marker (value, marker::begin), from };
  });
}

} // namespace

void
guard_nested_pointers (gcall *call, unsigned number, tree tagged)
{
  tree record = declared_record (call, number);
  uint64_t mask = record ? pointer_mask (record, 0) : 0;
  if (!mask || !local_p (tagged) || abnormal_p (tagged)
      || gimple_call_tail_p (call) || gimple_call_noreturn_p (call)
      || (stmt_ends_bb_p (call)
          && !find_fallthru_edge (gimple_bb (call)->succs)))
    return;
  tree ids = create_tmp_var (
      build_array_type_nelts (uint16_type_node, popcount_hwi (mask)), "ids");
  TREE_ADDRESSABLE (ids) = true;

  builder test (call), rare (call);
  tree unchecked
      = test.binary (NE_EXPR, gimple_call_arg (call, number), tagged);
  tree taken
      = rare.call (marker_function (marker::nested_begin),
                   { tagged, word_constant (mask), build_fold_addr_expr (ids),
                     unshare_expr (call_target (call)) });
  test.insert_before (call);
  basic_block detour = rare.insert_before_if (call, unchecked);

  tree outcome = make_ssa_name (ptr_type_node);
  gphi *phi = create_phi_node (outcome, single_succ (detour));
  for (edge e : gimple_bb (phi)->preds)
    add_phi_arg (phi, e->src == detour ? taken : null_pointer_node, e,
                 UNKNOWN_LOCATION);
  rare.call (marker_function (marker::nested_end),
             { outcome, word_constant (mask), build_fold_addr_expr (ids) });
  rare.insert_after_if (call, outcome);
  dump_note (call, "guarded the pointers in a struct");
}

} // namespace ptsan
