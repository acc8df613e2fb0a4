/* The pointers that static initializers lay down.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/initializers.h"

#include "analysis/layouts.h"
#include "analysis/objects.h"
#include "analysis/references.h"
#include "options.h"

namespace ptsan
{

namespace
{

/* The object that the constant VALUE points into, perhaps as an integer.  */
tree
pointed_object (tree value)
{
  while (CONVERT_EXPR_P (value) || TREE_CODE (value) == NON_LVALUE_EXPR
         || TREE_CODE (value) == POINTER_PLUS_EXPR
         || TREE_CODE (value) == PLUS_EXPR)
    {
      if (options.plain_casts && word_p (TREE_TYPE (value)))
        return NULL_TREE;
      value = TREE_OPERAND (value, 0);
    }
  if (TREE_CODE (value) != ADDR_EXPR)
    return NULL_TREE;
  tree root = range_at_pointer (value, NULL_TREE).root;
  if (TREE_CODE (root) == COMPOUND_LITERAL_EXPR)
    root = COMPOUND_LITERAL_EXPR_DECL (root);
  /* What was not written out cannot be written now.  */
  return object_p (root)
                 && (!DECL_P (root) || TREE_ASM_WRITTEN (root)
                     || DECL_EXTERNAL (root) || in_lto_p)
             ? root
             : NULL_TREE;
}

/* Add to FOUND the pointers in VALUE, which lies at OFFSET in VARIABLE.  */
void
find_pointers (tree variable, tree value, HOST_WIDE_INT offset,
               std::vector<static_pointer> &found)
{
  if (TREE_CODE (value) != CONSTRUCTOR)
    {
      tree type = TREE_TYPE (value);
      tree object = data_pointer_p (type) || word_p (type)
                        ? pointed_object (value)
                        : NULL_TREE;
      if (object)
        found.push_back ({ variable, offset, object });
      return;
    }

  unsigned i;
  tree index, element;
  HOST_WIDE_INT next = 0;
  FOR_EACH_CONSTRUCTOR_ELT (CONSTRUCTOR_ELTS (value), i, index, element)
    if (TREE_CODE (TREE_TYPE (value)) == ARRAY_TYPE)
      {
        bool is_range = index && TREE_CODE (index) == RANGE_EXPR;
        if (index)
          next = TREE_INT_CST_LOW (is_range ? TREE_OPERAND (index, 0) : index);
        HOST_WIDE_INT last
            = is_range ? TREE_INT_CST_LOW (TREE_OPERAND (index, 1)) : next;
        HOST_WIDE_INT size = int_size_in_bytes (TREE_TYPE (TREE_TYPE (value)));
        for (size_t before = found.size (); next <= last; next++)
          {
            find_pointers (variable, element, offset + next * size, found);
            if (found.size () == before)
              next = last;
          }
      }
    else if (index && TREE_CODE (index) == FIELD_DECL
             && !DECL_BIT_FIELD (index) && !system_decl_p (index)
             && !kernel_word_p (index))
      find_pointers (variable, element, offset + int_byte_position (index),
                     found);
}

} // namespace

void
find_static_pointers (tree variable, std::vector<static_pointer> &found)
{
  tree initial = DECL_INITIAL (variable);
  if (initial && initial != error_mark_node && initial != variable)
    find_pointers (variable, initial, 0, found);
}

} // namespace ptsan
