/* The memory references of a statement, and the bytes that they cover.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/references.h"

#include "builder.h"

namespace ptsan
{

namespace
{

bool
in_memory_p (tree ref)
{
  tree root = reference_root (ref);
  return TREE_CODE (root) == MEM_REF || TREE_CODE (root) == TARGET_MEM_REF
         || TREE_CODE (root) == STRING_CST || VAR_P (root)
         || TREE_CODE (root) == PARM_DECL || TREE_CODE (root) == RESULT_DECL;
}

/* The size of REF, whose type has no constant one.  */
tree
run_time_size (tree ref)
{
  if (TREE_CODE (ref) == WITH_SIZE_EXPR)
    return TREE_OPERAND (ref, 1);
  tree size = TYPE_SIZE_UNIT (TREE_TYPE (ref));
  return size && poly_int_tree_p (size) ? size : NULL_TREE;
}

} // namespace

void
for_each_reference (gimple *stmt,
                    const std::function<void (tree &, bool)> &visit)
{
  auto consider = [&visit] (tree &operand, bool is_write) {
    if (operand && in_memory_p (operand))
      visit (operand, is_write);
  };
  if (gasm *assembly = dyn_cast<gasm *> (stmt))
    {
      for (unsigned i = 0; i < gimple_asm_ninputs (assembly); i++)
        consider (TREE_VALUE (gimple_asm_input_op (assembly, i)), false);
      for (unsigned i = 0; i < gimple_asm_noutputs (assembly); i++)
        consider (TREE_VALUE (gimple_asm_output_op (assembly, i)), true);
    }
  else if (gcall *call = dyn_cast<gcall *> (stmt))
    {
      for (unsigned i = 0; i < gimple_call_num_args (call); i++)
        consider (*gimple_call_arg_ptr (call, i), false);
      consider (*gimple_call_lhs_ptr (call), true);
    }
  else if (gimple_assign_single_p (stmt) && !gimple_clobber_p (stmt))
    {
      consider (*gimple_assign_rhs1_ptr (stmt), false);
      consider (*gimple_assign_lhs_ptr (stmt), true);
    }
}

tree *
return_slot_pointer (gcall *call)
{
  tree result = gimple_call_lhs (call);
  if (!result || !TREE_ADDRESSABLE (TREE_TYPE (result)))
    return nullptr;
  tree root = reference_root (result);
  return TREE_CODE (root) == MEM_REF && ssa_p (TREE_OPERAND (root, 0))
             ? &TREE_OPERAND (root, 0)
             : nullptr;
}

byte_range
byte_range::moved_by (tree bytes) const
{
  byte_range moved = *this;
  bytes = fold_convert (sizetype, bytes);
  if (TREE_CODE (bytes) == INTEGER_CST)
    moved.constant += TREE_INT_CST_LOW (bytes);
  else
    moved.variable
        = variable ? size_binop (PLUS_EXPR, variable, bytes) : bytes;
  return moved;
}

bool
byte_range::within_p (HOST_WIDE_INT limit) const
{
  return !variable && size && tree_fits_shwi_p (size) && constant >= 0
         && constant <= limit && tree_to_shwi (size) <= limit - constant;
}

byte_range
range_of_reference (tree ref)
{
  tree inner = TREE_CODE (ref) == WITH_SIZE_EXPR ? TREE_OPERAND (ref, 0) : ref;
  poly_int64 bit_size, bit_position;
  machine_mode mode;
  int is_unsigned, is_reversed, is_volatile = 0;
  byte_range range = {};
  range.root
      = get_inner_reference (inner, &bit_size, &bit_position, &range.variable,
                             &mode, &is_unsigned, &is_reversed, &is_volatile);

  /* A bit-field covers only the bytes that hold its bits.  */
  HOST_WIDE_INT first = 0, bits = 0;
  if (!bit_position.is_constant (&first))
    return range;
  range.constant = first >> LOG2_BITS_PER_UNIT;
  if (ref == inner && bit_size.is_constant (&bits) && bits >= 0)
    range.size = word_constant (
        bits ? CEIL (first % BITS_PER_UNIT + bits, BITS_PER_UNIT) : 0);
  else
    range.size = run_time_size (ref);

  if (TREE_CODE (range.root) == TARGET_MEM_REF)
    range.size = NULL_TREE;
  if (TREE_CODE (range.root) != MEM_REF)
    return range;
  byte_range start
      = range_at_pointer (TREE_OPERAND (range.root, 0), NULL_TREE);
  range.constant += TREE_INT_CST_LOW (TREE_OPERAND (range.root, 1));
  range.constant += start.constant;
  range.root = start.root;
  range.through_pointer = start.through_pointer;
  return range;
}

byte_range
range_at_pointer (tree pointer, tree size)
{
  if (TREE_CODE (pointer) != ADDR_EXPR)
    return { pointer, NULL_TREE, 0, size, true };
  byte_range range = range_of_reference (TREE_OPERAND (pointer, 0));
  range.size = size;
  return range;
}

} // namespace ptsan
