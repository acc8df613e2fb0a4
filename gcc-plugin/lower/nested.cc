/* The pointers in a local struct that is passed to unchecked code.

                        if (f is unchecked) nested_begin (&taken, &args, ...);
     f (&args);   -->   f (&args);
                        if (f is unchecked) nested_end (&taken);

   That is how hand-written assembly takes more operands than fit in registers.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/nested.h"

#include "analysis/origins.h"
#include "builder.h"
#include "lower/unit.h"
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

/* Room for a call's ptsan_nested with NUMBER, which has IDS.  The calls of one
   function share it.  */
tree
notes_for (unsigned number, size_t ids)
{
  static std::map<std::pair<unsigned, size_t>, tree> known;
  static int function;
  if (std::exchange (function, cfun->funcdef_no) != cfun->funcdef_no)
    known.clear ();
  size_t words
      = CEIL (sizeof (ptsan_nested) + ids * sizeof (uint16_t), word_size);
  tree &notes = known[{ number, words }];
  if (!notes)
    {
      notes = create_tmp_var (build_array_type_nelts (uint64_type_node, words),
                              "taken");
      TREE_ADDRESSABLE (notes) = true;
    }
  return notes;
}

} // namespace

nested_pointers::nested_pointers (gcall *call) : m_call (call)
{
  if (gimple_call_tail_p (call) || gimple_call_noreturn_p (call)
      || (stmt_ends_bb_p (call)
          && !find_fallthru_edge (gimple_bb (call)->succs)))
    return;
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    {
      tree tagged = gimple_call_arg (call, i);
      tree record = declared_record (call, i);
      uint64_t mask = record ? pointer_mask (record, 0) : 0;
      if (!mask || !ssa_p (tagged) || !local_p (tagged) || abnormal_p (tagged))
        continue;
      if (m_groups.empty () || m_groups.back ().mask != mask
          || m_groups.back ().tagged.size () == PTSAN_NESTED_RECORDS)
        m_groups.push_back ({ i, mask, {} });
      m_groups.back ().tagged.push_back (tagged);
    }
}

void
nested_pointers::guard (const char *gated)
{
  if (m_groups.empty ())
    return;
  builder test (m_call), before (m_call), after (m_call);
  const group &first = m_groups.front ();
  tree unchecked
      = gated ? test.binary (NE_EXPR, test.value (callee_state (gated)),
                             word_constant (PTSAN_CALLEE_CHECKED))
              : test.binary (NE_EXPR, gimple_call_arg (m_call, first.number),
                             first.tagged[0]);
  for (group each : m_groups)
    {
      tree notes = notes_for (each.number,
                              each.tagged.size () * popcount_hwi (each.mask));
      each.tagged.resize (PTSAN_NESTED_RECORDS, null_pointer_node);
      before.call (marker_function (marker::nested_begin),
                   { build_fold_addr_expr (notes),
                     unshare_expr (call_target (m_call)),
                     word_constant (each.mask), each.tagged[0], each.tagged[1],
                     each.tagged[2] });
      after.call (marker_function (marker::nested_end),
                  { build_fold_addr_expr (notes) });
    }
  test.insert_before (m_call);
  before.insert_before_if (m_call, unchecked);
  after.insert_after_if (m_call, unchecked);
  dump_note (m_call, "guarded the pointers in a struct");
}

} // namespace ptsan
