/* What the plugin does while the front end runs: attributes, and keeping the
   gimplifier from turning *(long *) s.name into a bare offset from s.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "early/source.h"

#include "analysis/exemptions.h"
#include "analysis/member-arrays.h"
#include "analysis/objects.h"
#include "markers.h"

/* Only the C and C++ front ends have the first of these, and only the C++ one
   the others.  */
extern tree fold_for_warn (tree) __attribute__ ((weak));
extern void retrofit_lang_decl (tree) __attribute__ ((weak));
extern void clear_fold_cache () __attribute__ ((weak));

namespace ptsan
{

namespace
{

/* POINTER, passed through the marker WHICH.  The C++ front end expects each
   function that it sees called to have its own kind of data, and may remember
   what the unwrapped expression folds to.  */
tree
wrap_pointer (marker which, tree pointer)
{
  tree function = marker_function (which);
  if (retrofit_lang_decl)
    retrofit_lang_decl (function);
  if (clear_fold_cache)
    clear_fold_cache ();
  return build1 (NOP_EXPR, TREE_TYPE (pointer),
                 build_call_expr (function, 1,
                                  build1 (NOP_EXPR, ptr_type_node, pointer)));
}

/* Wrap the address of a variable's member array that *POINTER starts from.  */
void
protect_member_address (tree *pointer)
{
  while (CONVERT_EXPR_P (*pointer) || TREE_CODE (*pointer) == NON_LVALUE_EXPR
         || TREE_CODE (*pointer) == POINTER_PLUS_EXPR)
    pointer = &TREE_OPERAND (*pointer, 0);
  if (TREE_CODE (*pointer) != ADDR_EXPR
      || !data_pointer_p (TREE_TYPE (*pointer)))
    return;
  tree ref = TREE_OPERAND (*pointer, 0);
  if (DECL_P (reference_root (ref)) && member_array_of (ref))
    *pointer = wrap_pointer (marker::unfolded, *pointer);
}

/* The constant table that VALUE names, or null.  */
tree
constant_table (tree value)
{
  value = tree_strip_any_location_wrapper (value);
  return VAR_P (value) && TREE_STATIC (value) && !DECL_EXTERNAL (value)
                 && TREE_READONLY (value)
             ? value
             : NULL_TREE;
}

/* If REF is an element past either end of a constant array, reach the array
   through a pointer, or the element would be folded to zero.  */
void
protect_constant_index (tree ref)
{
  tree array = constant_table (TREE_OPERAND (ref, 0));
  if (!array)
    return;
  tree index = fold_for_warn (TREE_OPERAND (ref, 1));
  tree last = array_ref_up_bound (ref);
  if (TREE_CODE (index) == INTEGER_CST && last
      && TREE_CODE (last) == INTEGER_CST
      && (tree_int_cst_sgn (index) < 0 || tree_int_cst_lt (last, index)))
    TREE_OPERAND (ref, 0)
        = build1 (INDIRECT_REF, TREE_TYPE (array),
                  wrap_pointer (marker::opaque, address_of (array)));
}

/* The same for a pointer SUM that is about to be followed.  */
void
protect_constant_offset (tree sum)
{
  STRIP_NOPS (sum);
  if (TREE_CODE (sum) != POINTER_PLUS_EXPR)
    return;
  tree start = TREE_OPERAND (sum, 0);
  STRIP_NOPS (start);
  tree table = TREE_CODE (start) == ADDR_EXPR
                   ? constant_table (TREE_OPERAND (start, 0))
                   : NULL_TREE;
  if (!table || declared_size (table) < 0)
    return;
  tree offset = fold_for_warn (TREE_OPERAND (sum, 1));
  if (tree_fits_uhwi_p (offset)
      && compare_tree_int (offset, declared_size (table)) >= 0)
    TREE_OPERAND (sum, 0)
        = wrap_pointer (marker::opaque, TREE_OPERAND (sum, 0));
}

tree
visit_expression (tree *node, int *descend, void *seen)
{
  switch (TREE_CODE (*node))
    {
    case BIND_EXPR:
      /* The initializers of static variables must stay constant.  */
      *descend = false;
      for (tree decl = BIND_EXPR_VARS (*node); decl; decl = DECL_CHAIN (decl))
        if (VAR_P (decl) && !is_global_var (decl) && !TREE_CONSTANT (decl))
          walk_tree (&DECL_INITIAL (decl), visit_expression, seen,
                     static_cast<hash_set<tree> *> (seen));
      return walk_tree (&BIND_EXPR_BODY (*node), visit_expression, seen,
                        static_cast<hash_set<tree> *> (seen));
    case DECL_EXPR:
    case ASM_EXPR:
    case OMP_CLAUSE:
    case ADDR_EXPR:
      *descend = false;
      break;
    case ARRAY_REF:
      protect_constant_index (*node);
      break;
    case INDIRECT_REF:
      protect_constant_offset (TREE_OPERAND (*node, 0));
      protect_member_address (&TREE_OPERAND (*node, 0));
      break;
    case CALL_EXPR:
      if (tree callee = get_callee_fndecl (*node))
        if (fndecl_built_in_p (callee, BUILT_IN_NORMAL)
            && (strstr (get_name (callee), "mem")
                || strstr (get_name (callee), "cpy")))
          for (int i = 0; i < call_expr_nargs (*node); i++)
            protect_member_address (&CALL_EXPR_ARG (*node, i));
      break;
    default:
      break;
    }
  return NULL_TREE;
}

void
visit_function (void *function, void *)
{
  hash_set<tree> seen;
  if (!seen_error ())
    walk_tree (&DECL_SAVED_TREE (static_cast<tree> (function)),
               visit_expression, &seen, &seen);
}

tree
handle_unbounded (tree *node, tree name, tree, int, bool *rejected)
{
  *rejected = TREE_CODE (*node) != FIELD_DECL
              || TREE_CODE (TREE_TYPE (*node)) != ARRAY_TYPE;
  if (*rejected)
    warning (OPT_Wattributes, "%qE attribute only applies to member arrays",
             name);
  return NULL_TREE;
}

tree
handle_exempting (tree *node, tree name, tree, int, bool *rejected)
{
  *rejected = TREE_CODE (*node) != FUNCTION_DECL;
  if (*rejected)
    warning (OPT_Wattributes, "%qE attribute only applies to functions", name);
  return NULL_TREE;
}

void
register_attributes (void *, void *)
{
  static const attribute_spec unbounded
      = { unbounded_attribute, 0,      0, true, false, false, false,
          handle_unbounded,    nullptr };
  static const attribute_spec exempting
      = { exempting_attribute, 0,      0, true, false, false, false,
          handle_exempting,    nullptr };
  register_attribute (&unbounded);
  register_attribute (&exempting);
}

} // namespace

void
register_source_hooks (const char *plugin)
{
  register_callback (plugin, PLUGIN_ATTRIBUTES, register_attributes, NULL);
  register_callback (plugin, PLUGIN_PRE_GENERICIZE, visit_function, NULL);
}

} // namespace ptsan
