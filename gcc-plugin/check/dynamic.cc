/* IDs for alloca blocks and variable-length arrays.  A frame can hold any
   number of them, so the runtime chains them to a word in the frame, and ends
   them where the stack pointer is restored and where the function returns.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "builder.h"
#include "markers.h"
#include "records.h"
#include "steps.h"

namespace ptsan
{

namespace
{

void
begin_block (gcall *call, tree chain)
{
  ptsan_storage storage = gimple_call_alloca_for_var_p (call)
                              ? PTSAN_STORAGE_VLA
                              : PTSAN_STORAGE_ALLOCA;
  unsigned record = object_record (storage, 0, nullptr,
                                   expand_location (gimple_location (call)),
                                   current_function_decl);
  tree size = gimple_call_arg (call, 0);
  if (rewrite_result (call, [&] (builder &code, tree block) {
        tree object = code.call (marker_function (marker::record),
                                 { word_constant (record) });
        return code.call (marker_function (marker::dynamic_begin),
                          { chain, block, size, object });
      }))
    dump_note (call, "ID for a dynamic block");
}

void
end_blocks (gimple *stmt, tree chain, tree limit)
{
  builder code (stmt);
  code.call (marker_function (marker::dynamic_end), { chain, limit });
  code.insert_before (stmt);
}

} // namespace

void
tag_dynamic_blocks ()
{
  std::vector<gimple *> all = statements ();
  if (std::none_of (all.begin (), all.end (), gimple_alloca_call_p))
    return;

  tree head = create_tmp_var (size_type_node, "ptsan_chain");
  TREE_ADDRESSABLE (head) = true;
  tree chain = build_fold_addr_expr (head);
  builder code;
  code.add (gimple_build_assign (head, word_constant (0)));
  code.insert_at_entry ();

  for (gimple *stmt : all)
    if (gimple_alloca_call_p (stmt))
      begin_block (as_a<gcall *> (stmt), chain);
    else if (gimple_call_builtin_p (stmt, BUILT_IN_STACK_RESTORE))
      end_blocks (stmt, chain, gimple_call_arg (stmt, 0));
    else if (is_a<greturn *> (stmt))
      end_blocks (stmt, chain,
                  build_int_cst (ptr_type_node, PTSAN_ADDRESS_MASK));
}

} // namespace ptsan
