/* What is known of the objects that code can name.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/objects.h"

#include "analysis/exemptions.h"
#include "records.h"

namespace ptsan
{

namespace
{

/* Whether VARIABLE is a table that the compiler made for the C++ runtime or
   for a profiler, which read it with no help from us.  */
bool
runtime_table_p (tree variable)
{
  if (DECL_VIRTUAL_P (variable))
    return true;
  if (!DECL_NAME (variable))
    return false;
  const char *name = IDENTIFIER_POINTER (DECL_NAME (variable));
  for (const char *prefix :
       { "_ZT", "_ZGV", "__gcov", "__dso_handle", "*.L", "*L" })
    if (startswith (name, prefix) && !DECL_IN_CONSTANT_POOL (variable))
      return true;
  return false;
}

/* Variables of a named section are often walked as one array.  */
bool
in_named_section_p (tree variable)
{
  symtab_node *node = symtab_node::get (variable);
  return node && node->get_section () && !node->implicit_section;
}

unsigned
describe (tree object, ptsan_storage storage)
{
  tree decl = DECL_ORIGIN (object);
  const char *name = DECL_NAME (decl) && !DECL_ARTIFICIAL (decl)
                         ? IDENTIFIER_POINTER (DECL_NAME (decl))
                         : nullptr;
  return object_record (storage, declared_size (object), name,
                        expand_location (DECL_SOURCE_LOCATION (decl)),
                        decl_function_context (decl));
}

} // namespace

bool
object_p (tree node)
{
  if (TREE_CODE (node) == STRING_CST)
    return true;
  if (!VAR_P (node) && TREE_CODE (node) != PARM_DECL
      && TREE_CODE (node) != RESULT_DECL)
    return false;
  if (!ADDR_SPACE_GENERIC_P (TYPE_ADDR_SPACE (TREE_TYPE (node)))
      || (VAR_P (node) && DECL_HARD_REGISTER (node)))
    return false;
  if (automatic_p (node))
    return IN_RANGE (declared_size (node), 0, INT32_MAX);
  return !runtime_table_p (node) && !in_named_section_p (node)
         && !ignored_global_p (node);
}

bool
automatic_p (tree object)
{
  return DECL_P (object) && !is_global_var (object);
}

HOST_WIDE_INT
declared_size (tree object)
{
  if (TREE_CODE (object) == STRING_CST)
    return std::max<HOST_WIDE_INT> (TREE_STRING_LENGTH (object),
                                    int_size_in_bytes (TREE_TYPE (object)));
  tree size = DECL_SIZE_UNIT (object);
  return size && tree_fits_shwi_p (size) ? tree_to_shwi (size) : -1;
}

HOST_WIDE_INT
certain_size (tree object)
{
  if (DECL_P (object) && is_global_var (object))
    {
      varpool_node *node = varpool_node::get (object);
      if (!node || !node->definition || node->alias || DECL_EXTERNAL (object)
          || (DECL_COMMON (object) && TREE_PUBLIC (object))
          || (DECL_WEAK (object) && !DECL_COMDAT (object)))
        return -1;
    }
  return declared_size (object);
}

tree
address_of (tree object)
{
  if (DECL_P (object))
    mark_addressable (object);
  return build_fold_addr_expr (object);
}

unsigned
describe_object (tree object)
{
  if (TREE_CODE (object) == STRING_CST)
    return object_record (PTSAN_STORAGE_LITERAL, declared_size (object),
                          nullptr, {}, NULL_TREE);
  if (automatic_p (object))
    return describe (object, PTSAN_STORAGE_FRAME);
  return describe (object, DECL_THREAD_LOCAL_P (object)
                               ? PTSAN_STORAGE_THREAD
                               : PTSAN_STORAGE_GLOBAL);
}

unsigned
describe_object (tree object, const variable_scopes &scopes)
{
  return describe (object, scopes.inner_p (object) ? PTSAN_STORAGE_BLOCK
                                                   : PTSAN_STORAGE_FRAME);
}

variable_scopes::variable_scopes ()
{
  tree outermost = DECL_INITIAL (current_function_decl);
  if (outermost && TREE_CODE (outermost) == BLOCK)
    add (outermost);
}

void
variable_scopes::add (tree block)
{
  for (tree decl = BLOCK_VARS (block); decl; decl = DECL_CHAIN (decl))
    if (VAR_P (decl))
      m_blocks[decl] = block;
  for (tree inner = BLOCK_SUBBLOCKS (block); inner;
       inner = BLOCK_CHAIN (inner))
    add (inner);
}

tree
variable_scopes::block_of (tree variable) const
{
  auto found = m_blocks.find (variable);
  return found == m_blocks.end () ? NULL_TREE : found->second;
}

bool
variable_scopes::inner_p (tree variable) const
{
  tree block = block_of (variable);
  if (!block)
    /* A temporary ends with its expression.  */
    return VAR_P (variable) && !DECL_NAME (variable);
  tree origin = block_ultimate_origin (block);
  if (origin && TREE_CODE (origin) != BLOCK)
    return false;
  tree outer = BLOCK_SUPERCONTEXT (origin ? origin : block);
  return outer && TREE_CODE (outer) == BLOCK;
}

bool
variable_scopes::outside_p (const gimple *stmt, tree variable) const
{
  tree scope = block_of (variable), block = gimple_block (stmt);
  if (!block || !scope)
    return false;
  for (; block && TREE_CODE (block) == BLOCK;
       block = BLOCK_SUPERCONTEXT (block))
    if (block == scope)
      return false;
  return true;
}

} // namespace ptsan
