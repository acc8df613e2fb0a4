/* Foreign layouts.  A type is foreign if a system header declares it, unless
   it comes from a template, whose code the user compiles.  The lists below
   hold the exceptions; each is fixed by a library's ABI.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/layouts.h"

namespace ptsan
{

namespace
{

/* Values that a library only keeps for the program, and the classes of
   libstdc++ that only its headers touch.  */
const std::set<std::string> native_types = { "epoll_data",
                                             "sigval",
                                             "_Any_data",
                                             "_Nocopy_types",
                                             "_Bit_iterator_base",
                                             "_Bit_reference",
                                             "_Fwd_list_node_base",
                                             "_Hash_node_base",
                                             "any",
                                             "_Sp_make_shared_tag" };

/* The templates that libstdc++ instantiates for itself.  */
const std::set<std::string> foreign_templates = { "basic_string",
                                                  "basic_streambuf",
                                                  "basic_filebuf",
                                                  "basic_ios",
                                                  "basic_istream",
                                                  "basic_ostream",
                                                  "istreambuf_iterator",
                                                  "ostreambuf_iterator",
                                                  "__basic_file",
                                                  "stdio_sync_filebuf",
                                                  "ctype",
                                                  "codecvt",
                                                  "numpunct",
                                                  "moneypunct",
                                                  "__timepunct" };

/* The class that TYPE is declared in, or null.  */
tree
enclosing_type (tree type)
{
  tree context = TYPE_CONTEXT (type);
  return context && TYPE_P (context) ? context : NULL_TREE;
}

/* With -flto the front end has forgotten all about TYPE, but has given it a
   mangled name.  Return that, or "".  */
std::string
mangled_name (tree type)
{
  tree decl = TYPE_NAME (TYPE_MAIN_VARIANT (type));
  return decl && DECL_P (decl) && DECL_ASSEMBLER_NAME_SET_P (decl)
             ? symbol_name (decl)
             : "";
}

/* Whether TYPE, from a system header, is an instance of a template.  Only such
   a type can depend on an anonymous namespace.  */
bool
instance_p (tree type)
{
  std::string mangled = mangled_name (type), name = type_name (type);
  return lang_hooks.get_innermost_generic_args (type) || mangled == "<anon>"
         || mangled.find (std::to_string (name.size ()) + name + "I")
                != std::string::npos;
}

bool
foreign_type_p (tree type)
{
  bool from_template = false;
  for (; type; type = enclosing_type (type))
    {
      std::string name = type_name (type);
      if (foreign_templates.count (name))
        return true;
      if (native_types.count (name)
          || (TYPE_CONTEXT (type)
              && TREE_CODE (TYPE_CONTEXT (type)) == FUNCTION_DECL))
        return false;
      from_template |= instance_p (type);
    }
  return !from_template;
}

/* The type that the pointer type POINTER leads to.  With -flto that may be an
   incomplete copy, whose canonical type is the original.  */
tree
pointee (tree pointer)
{
  tree type = TYPE_MAIN_VARIANT (TREE_TYPE (pointer));
  return TYPE_CANONICAL (type) ? TYPE_CANONICAL (type) : type;
}

/* Whether TYPE is the node of a foreign list or tree.  Such a structure is
   often linked through a pointer to a link, which hides the member.  */
bool
foreign_node_p (tree type)
{
  if (TREE_CODE (type) != RECORD_TYPE)
    return false;
  for (tree field = TYPE_FIELDS (type); field; field = DECL_CHAIN (field))
    if (TREE_CODE (field) == FIELD_DECL && POINTER_TYPE_P (TREE_TYPE (field))
        && pointee (TREE_TYPE (field)) == type)
      return foreign_field_p (field);
  return false;
}

/* Whether DECL is in namespace std, or in one that is reserved.  */
bool
standard_p (tree decl)
{
  for (; decl; decl = get_containing_scope (decl))
    if (TREE_CODE (decl) == NAMESPACE_DECL && DECL_NAME (decl)
        && (id_equal (DECL_NAME (decl), "std")
            || startswith (get_name (decl), "__")))
      return true;
  return false;
}

/* Whether TYPE is a class of some other library that cannot simply be
   copied.  */
bool
library_class_p (tree type)
{
  tree name = TYPE_NAME (type);
  return TREE_CODE (type) == RECORD_TYPE && TREE_ADDRESSABLE (type) && name
         && DECL_P (name) && system_decl_p (name) && !standard_p (name);
}

/* Whether TEST holds for a member of TYPE, or for one within that.  */
bool
any_member_p (tree type, bool (*test) (tree field))
{
  if (RECORD_OR_UNION_TYPE_P (type))
    for (tree field = TYPE_FIELDS (type); field; field = DECL_CHAIN (field))
      if (TREE_CODE (field) == FIELD_DECL
          && (test (field) || any_member_p (TREE_TYPE (field), test)))
        return true;
  return false;
}

template <tree_code code>
bool
member_is_p (tree field)
{
  return TREE_CODE (TREE_TYPE (field)) == code;
}

/* Whether TYPE has a string, a map or the like inside it.  */
bool
has_foreign_pointer_p (tree type)
{
  return any_member_p (type, [] (tree field) {
    return data_pointer_p (TREE_TYPE (field)) && foreign_field_p (field);
  });
}

/* Whether REF, in the current function, is where a library will find one of
   its objects, as in a smart pointer; or is its buffer of characters.  It will
   compare either with plain addresses.  */
bool
library_pointer_p (tree ref)
{
  if (!REFERENCE_CLASS_P (ref) || TREE_CODE (TREE_TYPE (ref)) != POINTER_TYPE
      || !system_decl_p (current_function_decl))
    return false;
  tree target = pointee (TREE_TYPE (ref));
  if (target == char_type_node)
    return TREE_CODE (ref) == COMPONENT_REF
           && library_class_p (DECL_CONTEXT (TREE_OPERAND (ref, 1)));
  return library_class_p (target)
         && (foreign_type_p (target) || has_foreign_pointer_p (target));
}

/* Whether an object of TYPE has a foreign pointer at OFFSET.  */
bool
foreign_pointer_at_p (tree type, HOST_WIDE_INT offset)
{
  type = strip_array_types (type);
  HOST_WIDE_INT size = int_size_in_bytes (type);
  if (TREE_CODE (type) != RECORD_TYPE || size <= 0)
    return false;
  for (tree field = TYPE_FIELDS (type); field; field = DECL_CHAIN (field))
    if (TREE_CODE (field) == FIELD_DECL)
      {
        HOST_WIDE_INT inner = offset % size - int_byte_position (field);
        if (inner >= 0 && inner < int_size_in_bytes (TREE_TYPE (field)))
          return data_pointer_p (TREE_TYPE (field))
                     ? foreign_field_p (field)
                     : foreign_pointer_at_p (TREE_TYPE (field), inner);
      }
  return false;
}

/* Whether the MEM_REF REF is what folding has left of a variable's foreign
   pointer.  */
bool
folded_member_p (tree ref)
{
  tree address = TREE_OPERAND (ref, 0);
  return TREE_CODE (address) == ADDR_EXPR
         && foreign_pointer_at_p (TREE_TYPE (TREE_OPERAND (address, 0)),
                                  TREE_INT_CST_LOW (TREE_OPERAND (ref, 1)));
}

/* Whether the container of the __normal_iterator TYPE is a string.  */
bool
over_string_p (tree type)
{
  if (tree arguments = lang_hooks.get_innermost_generic_args (type))
    return type_name (TREE_VEC_ELT (arguments, 1)) == "basic_string";
  std::string mangled = mangled_name (type);
  return mangled.find ("basic_string") != std::string::npos
         && mangled.find ("6vector") == std::string::npos;
}

} // namespace

bool
has_array_p (tree type)
{
  return TREE_CODE (type) == ARRAY_TYPE
         || any_member_p (type, member_is_p<ARRAY_TYPE>);
}

bool
foreign_field_p (tree field)
{
  return !DECL_ARTIFICIAL (field) && system_decl_p (field)
         && foreign_type_p (TYPE_MAIN_VARIANT (DECL_CONTEXT (field)));
}

bool
foreign_pointer_p (tree ref)
{
  if (!data_pointer_p (TREE_TYPE (ref)))
    return false;
  if (library_pointer_p (ref))
    return true;
  if (TREE_CODE (ref) == MEM_REF)
    return foreign_node_p (pointee (TREE_TYPE (ref))) || folded_member_p (ref);
  while (TREE_CODE (ref) == ARRAY_REF)
    ref = TREE_OPERAND (ref, 0);
  return TREE_CODE (ref) == COMPONENT_REF
         && foreign_field_p (TREE_OPERAND (ref, 1));
}

bool
kernel_word_type_p (tree type)
{
  tree name = TYPE_IDENTIFIER (type);
  return name && id_equal (name, "__u64");
}

/* Programs have their own copies of the kernel's headers, but a struct with a
   real pointer is not from one of those.  */
bool
kernel_word_p (tree field)
{
  return kernel_word_type_p (strip_array_types (TREE_TYPE (field)))
         && !any_member_p (DECL_CONTEXT (field), member_is_p<POINTER_TYPE>);
}

/* A cookie of io_uring is plain, since a request is cancelled by giving that
   as an address.  Some programs spell its structs with other types.  What a
   library's inline code packs into its integers is its own business.  */
bool
foreign_word_p (tree ref)
{
  tree type = TREE_TYPE (ref);
  if (!word_p (type) || !TYPE_UNSIGNED (type))
    return false;
  while (TREE_CODE (ref) == ARRAY_REF)
    ref = TREE_OPERAND (ref, 0);
  if (TREE_CODE (ref) != COMPONENT_REF)
    return false;
  tree field = TREE_OPERAND (ref, 1);
  if (kernel_word_p (field))
    return !DECL_NAME (field) || !id_equal (DECL_NAME (field), "aio_data");
  if (foreign_field_p (field))
    return !system_decl_p (current_function_decl);
  for (; TREE_CODE (ref) == COMPONENT_REF; ref = TREE_OPERAND (ref, 0))
    if (type_name (TREE_TYPE (TREE_OPERAND (ref, 0))).find ("io_uring_")
        != std::string::npos)
      return true;
  return false;
}

bool
library_view_p (tree type)
{
  type = TYPE_MAIN_VARIANT (type);
  if (TREE_CODE (type) != RECORD_TYPE || TREE_ADDRESSABLE (type))
    return false;
  std::string name = type_name (type);
  return name == "basic_string_view" || name == "initializer_list"
         || (name == "__normal_iterator" && over_string_p (type));
}

bool
stdio_cursor_p (tree ref)
{
  return TREE_CODE (ref) == COMPONENT_REF
         && type_name (DECL_CONTEXT (TREE_OPERAND (ref, 1))) == "_IO_FILE"
         && system_decl_p (current_function_decl);
}

/* The header of a tree has the same links but no value.  libstdc++ never
   follows those by way of these two functions.  */
HOST_WIDE_INT
child_node_size (tree ref)
{
  tree name = DECL_NAME (current_function_decl);
  tree owner = DECL_CONTEXT (current_function_decl);
  if (TREE_CODE (ref) != COMPONENT_REF || !name || !owner || !TYPE_P (owner)
      || !(id_equal (name, "_S_left") || id_equal (name, "_S_right"))
      || type_name (owner) != "_Rb_tree"
      || !system_decl_p (current_function_decl))
    return 0;
  tree arguments = lang_hooks.get_innermost_generic_args (owner);
  if (!arguments || TREE_VEC_LENGTH (arguments) < 2)
    return 0;
  HOST_WIDE_INT value_size = int_size_in_bytes (TREE_VEC_ELT (arguments, 1));
  return int_size_in_bytes (DECL_CONTEXT (TREE_OPERAND (ref, 1)))
         + std::max<HOST_WIDE_INT> (value_size, 0);
}

} // namespace ptsan
