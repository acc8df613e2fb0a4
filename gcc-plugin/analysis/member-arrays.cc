/* Arrays that are members of a struct, and have bounds of their own.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/member-arrays.h"

#include "analysis/origins.h"
#include "analysis/spans.h"
#include "markers.h"
#include "options.h"
#include "records.h"

namespace ptsan
{

namespace
{

bool
last_field_p (tree field)
{
  if (TREE_CODE (DECL_CONTEXT (field)) != RECORD_TYPE)
    return true;
  do
    field = DECL_CHAIN (field);
  while (field && TREE_CODE (field) != FIELD_DECL);
  return !field;
}

/* Whether nothing is known to follow the member REF.  */
bool
trailing_p (tree ref)
{
  if (strictly_sized_p (TREE_OPERAND (ref, 1)))
    return false;
  for (; TREE_CODE (ref) == COMPONENT_REF; ref = TREE_OPERAND (ref, 0))
    if (!last_field_p (TREE_OPERAND (ref, 1)))
      return false;
  /* So may the last element of an array that is itself trailing be.  */
  tree array = ref;
  while (TREE_CODE (array) == ARRAY_REF)
    array = TREE_OPERAND (array, 0);
  return array == ref
         || (TREE_CODE (array) == COMPONENT_REF
             && int_size_in_bytes (TREE_TYPE (array))
                    <= int_size_in_bytes (TREE_TYPE (ref))
             && trailing_p (array));
}

/* The distance of the element REF from the start of its member array.  */
tree
element_distance (tree ref)
{
  tree distance = size_zero_node;
  for (; TREE_CODE (ref) == ARRAY_REF; ref = TREE_OPERAND (ref, 0))
    distance = size_binop (
        PLUS_EXPR, distance,
        size_binop (MULT_EXPR, fold_convert (sizetype, TREE_OPERAND (ref, 1)),
                    array_ref_element_size (ref)));
  return distance;
}

/* The address of MEMBER, or null if it has none.  */
tree
member_address (builder &code, const member_array &member)
{
  tree ref = member.ref;
  tree root = reference_root (ref);
  bool addressable = TREE_CODE (root) == MEM_REF
                         ? data_pointer_p (TREE_TYPE (TREE_OPERAND (root, 0)))
                         : DECL_P (root) && may_be_aliased (root)
                               && TREE_ADDRESSABLE (root);
  return addressable ? code.value (build_fold_addr_expr (ref))
                     : null_pointer_node;
}

} // namespace

member_array
member_array_of (tree ref)
{
  while (TREE_CODE (ref) == ARRAY_REF)
    ref = TREE_OPERAND (ref, 0);
  if (!options.member_bounds || TREE_CODE (ref) != COMPONENT_REF
      || TREE_CODE (TREE_TYPE (ref)) != ARRAY_TYPE)
    return {};
  tree field = TREE_OPERAND (ref, 1);
  member_array member
      = { ref, int_size_in_bytes (TREE_TYPE (ref)), trailing_p (ref) };
  bool is_header
      = member.trailing
        && member.size <= int_size_in_bytes (TREE_TYPE (TREE_TYPE (ref)));
  if (member.size <= 0 || is_header || DECL_ARTIFICIAL (field)
      || TREE_CODE (DECL_CONTEXT (field)) != RECORD_TYPE
      || TYPE_REVERSE_STORAGE_ORDER (DECL_CONTEXT (field))
      || lookup_attribute (unbounded_attribute, DECL_ATTRIBUTES (field)))
    return {};
  return member;
}

tree
member_description (tree field)
{
  expanded_location where = expand_location (DECL_SOURCE_LOCATION (field));
  std::string text
      = format ("%s %d %s", DECL_NAME (field) ? get_name (field) : "?",
                where.line, where.file ? where.file : "");
  return build_string_literal (text.size () + 1, text.c_str ());
}

unsigned
member_record (tree description, HOST_WIDE_INT size)
{
  const char *text = c_getstr (description);
  if (!text)
    return object_record (PTSAN_STORAGE_MEMBER, size, nullptr, {}, NULL_TREE);
  const char *blank = strchr (text, ' ');
  char *file;
  expanded_location where = {};
  where.line = strtol (blank, &file, 10);
  where.file = file + 1;
  return object_record (PTSAN_STORAGE_MEMBER, size,
                        std::string (text, blank).c_str (), where, NULL_TREE);
}

void
mark_member (builder &code, const member_array &member, tree start,
             tree distance, tree size, bool is_write)
{
  distance = code.word (code.value (distance));
  size = code.word (code.value (size));
  if (options.elide && always_fits_p (distance, size, member.limit ()))
    return;
  code.call (marker_function (marker::member),
             { start ? start : member_address (code, member), distance, size,
               word_constant (is_write), word_constant (member.limit ()),
               word_constant (member.size),
               member_description (member.field ()) });
}

void
mark_member_indexes (builder &code, tree ref, bool is_write, bool foldable)
{
  for (; handled_component_p (ref); ref = TREE_OPERAND (ref, 0))
    {
      member_array member = member_array_of (ref);
      if (TREE_CODE (ref) != ARRAY_REF || !member)
        continue;
      tree distance = element_distance (ref);
      HOST_WIDE_INT size = int_size_in_bytes (TREE_TYPE (ref));
      bool is_constant = TREE_CODE (distance) == INTEGER_CST;
      bool is_inside = is_constant && tree_fits_shwi_p (distance)
                       && tree_to_shwi (distance) <= member.limit () - size;
      if (size > 0 && !is_inside
          && (is_constant || size == member.size || !foldable))
        mark_member (code, member, NULL_TREE, distance, word_constant (size),
                     is_write);
      ref = member.ref;
    }
}

} // namespace ptsan
