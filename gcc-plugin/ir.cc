/* Small questions about GIMPLE, and the dump file.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "ir.h"

namespace ptsan
{

bool
pointer_p (const_tree type)
{
  return POINTER_TYPE_P (type)
         && ADDR_SPACE_GENERIC_P (TYPE_ADDR_SPACE (TREE_TYPE (type)));
}

bool
data_pointer_p (const_tree type)
{
  return pointer_p (type) && !FUNC_OR_METHOD_TYPE_P (TREE_TYPE (type));
}

bool
word_p (const_tree type)
{
  return TREE_CODE (type) == INTEGER_TYPE && TYPE_PRECISION (type) == 64;
}

std::string
type_name (tree type)
{
  tree name = TYPE_IDENTIFIER (TYPE_MAIN_VARIANT (type));
  std::string text = name ? IDENTIFIER_POINTER (name) : "";
  return text.substr (0, text.find ('<'));
}

tree
last_member (tree type)
{
  tree last = NULL_TREE;
  if (TREE_CODE (type) == RECORD_TYPE)
    for (tree field = TYPE_FIELDS (type); field; field = DECL_CHAIN (field))
      if (TREE_CODE (field) == FIELD_DECL)
        last = field;
  return last;
}

gassign *
defining_assignment (tree value)
{
  return ssa_p (value) ? dyn_cast<gassign *> (SSA_NAME_DEF_STMT (value))
                       : nullptr;
}

basic_block
defining_block (tree value)
{
  if (!ssa_p (value) || SSA_NAME_IS_DEFAULT_DEF (value))
    return ENTRY_BLOCK_PTR_FOR_FN (cfun);
  return gimple_bb (SSA_NAME_DEF_STMT (value));
}

tree
cast_pointer (tree value)
{
  while (word_p (TREE_TYPE (value)))
    {
      gassign *def = defining_assignment (value);
      if (!def
          || !(CONVERT_EXPR_CODE_P (gimple_assign_rhs_code (def))
               || gimple_assign_ssa_name_copy_p (def)))
        break;
      value = gimple_assign_rhs1 (def);
      if (pointer_p (TREE_TYPE (value)))
        return value;
    }
  return NULL_TREE;
}

bool
invariant_p (tree value, const class loop *loop)
{
  return !abnormal_p (value)
         && !flow_bb_inside_loop_p (loop, defining_block (value));
}

tree &
reference_root (tree &ref)
{
  tree *place = &ref;
  while (handled_component_p (*place) || TREE_CODE (*place) == WITH_SIZE_EXPR)
    place = &TREE_OPERAND (*place, 0);
  return *place;
}

tree
call_target (const gcall *call)
{
  tree target = gimple_call_fn (call);
  return TREE_CODE (target) == OBJ_TYPE_REF ? OBJ_TYPE_REF_EXPR (target)
                                            : target;
}

std::vector<tree>
parameter_types (tree type, const gcall *call)
{
  std::vector<tree> types;
  for (tree list = type ? TYPE_ARG_TYPES (type) : NULL_TREE;
       list && types.size () < gimple_call_num_args (call);
       list = TREE_CHAIN (list))
    types.push_back (TREE_VALUE (list));
  return types;
}

tree *
compared_operands (gimple *stmt, tree_code *code)
{
  tree_code how = is_a<gcond *> (stmt)      ? gimple_cond_code (stmt)
                  : is_gimple_assign (stmt) ? gimple_assign_rhs_code (stmt)
                                            : ERROR_MARK;
  if (code)
    *code = how;
  return TREE_CODE_CLASS (how) == tcc_comparison
             ? gimple_op_ptr (stmt, is_gimple_assign (stmt))
             : nullptr;
}

const char *
symbol_name (tree decl)
{
  const char *name = IDENTIFIER_POINTER (DECL_ASSEMBLER_NAME (decl));
  return name[0] == '*' ? name + 1 : name;
}

bool
system_decl_p (const_tree decl)
{
  location_t where = DECL_SOURCE_LOCATION (decl);
  return in_system_header_at (expansion_point_location (where));
}

tree
inlined_function (tree block)
{
  tree origin = inlined_function_outer_scope_p (block)
                    ? block_ultimate_origin (block)
                    : NULL_TREE;
  return origin && TREE_CODE (origin) == FUNCTION_DECL ? origin : NULL_TREE;
}

double
frequency (basic_block bb)
{
  profile_count entry = ENTRY_BLOCK_PTR_FOR_FN (cfun)->count;
  if (!entry.nonzero_p () || !bb->count.initialized_p ())
    return 1 << 2 * std::min (bb_loop_depth (bb), 8);
  return bb->count.to_sreal_scale (entry).to_double ();
}

bool
in_cycle_p (basic_block bb)
{
  return loop_outer (bb->loop_father) || (bb->flags & BB_IRREDUCIBLE_LOOP);
}

std::vector<basic_block>
blocks_in_order ()
{
  std::vector<int> indexes (n_basic_blocks_for_fn (cfun));
  indexes.resize (
      pre_and_rev_post_order_compute_fn (cfun, NULL, indexes.data (), false));
  std::vector<basic_block> blocks;
  for (int index : indexes)
    blocks.push_back (BASIC_BLOCK_FOR_FN (cfun, index));
  return blocks;
}

std::vector<basic_block>
blocks_in_dominator_order ()
{
  std::vector<basic_block> blocks;
  std::vector<basic_block> pending{ single_succ (
      ENTRY_BLOCK_PTR_FOR_FN (cfun)) };
  while (!pending.empty ())
    {
      blocks.push_back (pending.back ());
      pending.pop_back ();
      for (basic_block son = first_dom_son (CDI_DOMINATORS, blocks.back ());
           son; son = next_dom_son (CDI_DOMINATORS, son))
        if (son != EXIT_BLOCK_PTR_FOR_FN (cfun))
          pending.push_back (son);
    }
  return blocks;
}

std::vector<gimple *>
users_of (tree name)
{
  std::vector<gimple *> users;
  imm_use_iterator iterator;
  gimple *user;
  FOR_EACH_IMM_USE_STMT (user, iterator, name)
    if (!is_gimple_debug (user))
      users.push_back (user);
  return users;
}

std::vector<basic_block>
blocks_of (const class loop *loop)
{
  basic_block *body = get_loop_body_in_dom_order (loop);
  std::vector<basic_block> blocks (body, body + loop->num_nodes);
  free (body);
  return blocks;
}

std::vector<gimple *>
statements (basic_block bb)
{
  std::vector<gimple *> list;
  for (gimple_stmt_iterator gsi = gsi_start_nondebug_bb (bb); !gsi_end_p (gsi);
       gsi_next_nondebug (&gsi))
    list.push_back (gsi_stmt (gsi));
  return list;
}

std::vector<gimple *>
statements ()
{
  std::vector<gimple *> list;
  for (basic_block bb : blocks_in_order ())
    for (gimple *stmt : statements (bb))
      list.push_back (stmt);
  return list;
}

std::vector<gimple *>
phis_and_statements (const std::vector<basic_block> &blocks)
{
  std::vector<gimple *> list;
  for (basic_block bb : blocks)
    {
      for (gphi_iterator gsi = gsi_start_phis (bb); !gsi_end_p (gsi);
           gsi_next (&gsi))
        list.push_back (gsi.phi ());
      for (gimple *stmt : statements (bb))
        list.push_back (stmt);
    }
  return list;
}

void
for_each_operand (gimple *stmt, const std::function<void (tree &)> &visit)
{
  for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
    {
      tree &operand = *gimple_op_ptr (stmt, i);
      if (!operand)
        continue;
      if (TREE_CODE (operand) == TREE_LIST)
        visit (TREE_VALUE (operand));
      else if (COMPARISON_CLASS_P (operand))
        {
          visit (TREE_OPERAND (operand, 0));
          visit (TREE_OPERAND (operand, 1));
        }
      else if (TREE_CODE (operand) == CONSTRUCTOR)
        for (unsigned n = 0; n < CONSTRUCTOR_NELTS (operand); n++)
          visit (CONSTRUCTOR_ELT (operand, n)->value);
      else
        visit (operand);
    }
}

static tree kept_trees;

tree
keep (tree node)
{
  kept_trees = tree_cons (NULL_TREE, node, kept_trees);
  return node;
}

void
register_roots (const char *plugin)
{
  static ggc_root_tab roots[]
      = { { &kept_trees, 1, sizeof (tree), &gt_ggc_mx_tree_node,
            &gt_pch_nx_tree_node },
          LAST_GGC_ROOT_TAB };
  register_callback (plugin, PLUGIN_REGISTER_GGC_ROOTS, NULL, roots);
}

void
dump_note (const gimple *stmt, const char *format, ...)
{
  if (!dump_file)
    return;
  fputs ("ptsan: ", dump_file);
  va_list arguments;
  va_start (arguments, format);
  vfprintf (dump_file, format, arguments);
  va_end (arguments);
  if (stmt && gimple_has_location (stmt))
    fprintf (dump_file, " at line %d", gimple_lineno (stmt));
  fputc ('\n', dump_file);
}

std::string
format (const char *pattern, ...)
{
  va_list arguments;
  va_start (arguments, pattern);
  char *text = xvasprintf (pattern, arguments);
  va_end (arguments);
  std::string result (text);
  free (text);
  return result;
}

} // namespace ptsan
