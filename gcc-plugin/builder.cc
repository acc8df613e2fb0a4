/* Building new statements and putting them in place.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "builder.h"

namespace ptsan
{

builder::builder (const gimple *model) : m_location (gimple_location (model))
{
}

void
builder::add (gimple *stmt)
{
  gimple_seq_add_stmt_without_update (&m_sequence, stmt);
}

tree
builder::value (tree expression)
{
  gimple_seq sequence = nullptr;
  tree result = force_gimple_operand (unshare_expr (expression), &sequence,
                                      true, NULL_TREE);
  gimple_seq_add_seq_without_update (&m_sequence, sequence);
  return result;
}

tree
builder::convert (tree type, tree operand)
{
  return gimple_convert (&m_sequence, m_location, type, operand);
}

tree
builder::word (tree operand)
{
  return convert (size_type_node, operand);
}

/* LEFT CODE RIGHT, on both as unsigned words.  */
tree
builder::binary (tree_code code, tree left, tree right)
{
  tree type = TREE_CODE_CLASS (code) == tcc_comparison ? boolean_type_node
                                                       : size_type_node;
  left = word (left);
  right = word (right);
  return gimple_build (&m_sequence, m_location, code, type, left, right);
}

/* Whether the conditions LEFT and RIGHT both hold.  */
tree
builder::both (tree left, tree right)
{
  left = convert (boolean_type_node, left);
  right = convert (boolean_type_node, right);
  return gimple_build (&m_sequence, m_location, BIT_AND_EXPR,
                       boolean_type_node, left, right);
}

tree
builder::offset (tree pointer, tree bytes)
{
  bytes = convert (sizetype, bytes);
  return gimple_build (&m_sequence, m_location, POINTER_PLUS_EXPR,
                       TREE_TYPE (pointer), pointer, bytes);
}

tree
builder::call (tree function, std::initializer_list<tree> arguments, tree type)
{
  auto_vec<tree, 8> converted;
  tree parameter = TYPE_ARG_TYPES (TREE_TYPE (function));
  for (tree argument : arguments)
    {
      converted.safe_push (convert (TREE_VALUE (parameter), argument));
      parameter = TREE_CHAIN (parameter);
    }
  gcall *stmt = gimple_build_call_vec (function, converted);
  add (stmt);
  tree returned = TREE_TYPE (TREE_TYPE (function));
  if (VOID_TYPE_P (returned))
    return NULL_TREE;
  if (type && useless_type_conversion_p (type, returned))
    returned = TYPE_MAIN_VARIANT (type);
  tree result = make_ssa_name (returned);
  gimple_call_set_lhs (stmt, result);
  return type ? convert (type, result) : result;
}

void
builder::define (tree result, tree value)
{
  add (gimple_build_assign (result, convert (TREE_TYPE (result), value)));
}

gimple_seq
builder::take ()
{
  for (gimple_stmt_iterator gsi = gsi_start (m_sequence); !gsi_end_p (gsi);
       gsi_next (&gsi))
    {
      gimple_set_location (gsi_stmt (gsi), m_location);
      gimple_set_no_warning (gsi_stmt (gsi), true);
    }
  gimple_seq sequence = m_sequence;
  m_sequence = nullptr;
  return sequence;
}

void
builder::insert_before (gimple *stmt)
{
  gimple_stmt_iterator gsi = gsi_for_stmt (stmt);
  gsi_insert_seq_before (&gsi, take (), GSI_SAME_STMT);
}

void
builder::insert_after (gimple *stmt)
{
  if (is_a<gphi *> (stmt))
    insert_at_start (gimple_bb (stmt));
  else if (!stmt_ends_bb_p (stmt))
    {
      gimple_stmt_iterator gsi = gsi_for_stmt (stmt);
      gsi_insert_seq_after (&gsi, take (), GSI_CONTINUE_LINKING);
    }
  else if (edge e = find_fallthru_edge (gimple_bb (stmt)->succs))
    insert_on_edge (e);
  else
    gimple_seq_discard (take ());
}

basic_block
builder::insert_if (void (builder::*place) (gimple *), gimple *stmt, tree flag)
{
  gimple *placeholder = gimple_build_nop ();
  builder mark (stmt);
  mark.add (placeholder);
  (mark.*place) (stmt);
  gcond *test = gimple_build_cond (
      NE_EXPR, flag, build_zero_cst (TREE_TYPE (flag)), NULL_TREE, NULL_TREE);
  basic_block detour
      = insert_cond_bb (gimple_bb (placeholder), placeholder, test,
                        profile_probability::very_unlikely ());
  insert_at_end (detour);
  remove_statement (placeholder);
  return detour;
}

basic_block
builder::insert_before_if (gimple *stmt, tree flag)
{
  return insert_if (&builder::insert_before, stmt, flag);
}

basic_block
builder::insert_after_if (gimple *stmt, tree flag)
{
  return insert_if (&builder::insert_after, stmt, flag);
}

void
builder::insert_at_start (basic_block bb)
{
  gimple_stmt_iterator gsi = gsi_after_labels (bb);
  gsi_insert_seq_before (&gsi, take (), GSI_SAME_STMT);
}

void
builder::insert_at_end (basic_block bb)
{
  gimple_stmt_iterator gsi = gsi_last_nondebug_bb (bb);
  if (!gsi_end_p (gsi) && stmt_ends_bb_p (gsi_stmt (gsi)))
    gsi_insert_seq_before (&gsi, take (), GSI_SAME_STMT);
  else
    {
      gsi = gsi_last_bb (bb);
      gsi_insert_seq_after (&gsi, take (), GSI_CONTINUE_LINKING);
    }
}

void
builder::insert_on_edge (edge e)
{
  if (m_sequence)
    gsi_insert_seq_on_edge_immediate (e, take ());
}

void
builder::queue_on_edge (edge e)
{
  if (m_sequence)
    gsi_insert_seq_on_edge (e, take ());
}

void
builder::insert_at_entry ()
{
  insert_at_start (single_succ (ENTRY_BLOCK_PTR_FOR_FN (cfun)));
}

void
builder::replace (gimple *stmt)
{
  insert_before (stmt);
  unlink_stmt_vdef (stmt);
  if (gcall *call = dyn_cast<gcall *> (stmt))
    gimple_call_set_lhs (call, NULL_TREE);
  gimple_stmt_iterator gsi = gsi_for_stmt (stmt);
  gsi_remove (&gsi, true);
}

bool
returns_twice_p (const gimple *stmt)
{
  return is_gimple_call (stmt)
         && (gimple_call_flags (stmt) & ECF_RETURNS_TWICE);
}

bool
can_insert_at_end_p (basic_block bb)
{
  if (bb == ENTRY_BLOCK_PTR_FOR_FN (cfun))
    return false;
  gimple *last = gsi_stmt (gsi_last_nondebug_bb (bb));
  return !last
         || !(returns_twice_p (last)
              || gimple_call_internal_p (last, IFN_ABNORMAL_DISPATCHER)
              || (is_a<glabel *> (last) && bb_has_abnormal_pred (bb)));
}

bool
available_at_end_p (basic_block bb, std::initializer_list<tree> values)
{
  for (tree value : values)
    {
      basic_block home = defining_block (value);
      if (abnormal_p (value) || !dominated_by_p (CDI_DOMINATORS, bb, home)
          || (home == bb && stmt_ends_bb_p (SSA_NAME_DEF_STMT (value))))
        return false;
    }
  return can_insert_at_end_p (bb);
}

basic_block
block_above (const class loop *loop)
{
  return get_immediate_dominator (CDI_DOMINATORS, loop->header);
}

void
rewrite_argument (gcall *call, tree &place,
                  const std::function<tree (builder &, tree)> &compute)
{
  builder code (call);
  basic_block bb = gimple_bb (call);
  tree old = place;
  if (!returns_twice_p (call) || !bb_has_abnormal_pred (bb)
      || gsi_stmt (gsi_start_nondebug_after_labels_bb (bb)) != call)
    {
      place = compute (code, old);
      code.insert_before (call);
      update_stmt (call);
      return;
    }

  /* Compute on each normal edge.  The second return reads no argument, so
     the abnormal edge brings an undefined value.  */
  tree variable = create_tmp_reg (TREE_TYPE (old));
  std::vector<tree> incoming;
  for (unsigned i = 0; i < EDGE_COUNT (bb->preds); i++)
    if (!(EDGE_PRED (bb, i)->flags & EDGE_ABNORMAL)
        && !single_succ_p (EDGE_PRED (bb, i)->src))
      split_edge (EDGE_PRED (bb, i)), i = -1;
  for (edge e : bb->preds)
    {
      if (e->flags & EDGE_ABNORMAL)
        {
          incoming.push_back (get_or_create_ssa_default_def (cfun, variable));
          continue;
        }
      tree operand = defining_block (old) == bb
                         ? PHI_ARG_DEF_FROM_EDGE (SSA_NAME_DEF_STMT (old), e)
                         : old;
      incoming.push_back (make_ssa_name (variable));
      code.define (incoming.back (), compute (code, operand));
      code.insert_on_edge (e);
    }
  gphi *phi = create_phi_node (variable, bb);
  for (edge e : bb->preds)
    add_phi_arg (phi, incoming[e->dest_idx], e, UNKNOWN_LOCATION);
  place = gimple_phi_result (phi);
  update_stmt (call);
}

bool
rewrite_result (gimple *stmt,
                const std::function<tree (builder &, tree)> &compute)
{
  tree result = gimple_get_lhs (stmt);
  if (!result || !ssa_p (result)
      || (stmt_ends_bb_p (stmt)
          && (abnormal_p (result)
              || !find_fallthru_edge (gimple_bb (stmt)->succs))))
    return false;
  tree raw = make_ssa_name (TREE_TYPE (result));
  gimple_set_lhs (stmt, raw);
  update_stmt (stmt);
  builder code (stmt);
  code.define (result, compute (code, raw));
  code.insert_after (stmt);
  return true;
}

void
set_operand (gimple *stmt, tree &place, tree value)
{
  place = value;
  if (gimple_assign_single_p (stmt))
    gimple_assign_set_rhs_code (stmt, TREE_CODE (gimple_assign_rhs1 (stmt)));
  update_stmt (stmt);
}

void
replace_uses (tree name, tree value)
{
  imm_use_iterator iterator;
  gimple *stmt;
  FOR_EACH_IMM_USE_STMT (stmt, iterator, name)
    if (!is_gimple_debug (stmt))
      {
        gphi *phi = dyn_cast<gphi *> (stmt);
        use_operand_p use;
        FOR_EACH_IMM_USE_ON_STMT (use, iterator)
          if (!phi
              || !(gimple_phi_arg_edge (phi, PHI_ARG_INDEX_FROM_USE (use))
                       ->flags
                   & EDGE_ABNORMAL))
            SET_USE (use, value);
        update_stmt (stmt);
      }
}

void
remove_statement (gimple *stmt)
{
  gimple_stmt_iterator gsi = gsi_for_stmt (stmt);
  unlink_stmt_vdef (stmt);
  gsi_remove (&gsi, true);
  release_defs (stmt);
}

} // namespace ptsan
