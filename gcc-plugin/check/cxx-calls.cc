/* Calls of libstdc++.so that lead from one pointer to another: a step of a
   std::map's iterator, those that give an exception, and the accessors of a
   string, which are there at -O0.

     c = s.operator[] (i);    -->    c = s.operator[] (i), with the ID of
                                         recover (s.data);
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/callees.h"
#include "analysis/cxx-library.h"
#include "analysis/exemptions.h"
#include "builder.h"
#include "markers.h"
#include "steps.h"

namespace ptsan
{

namespace
{

void
guard_link_walker (gcall *call)
{
  tree node = gimple_call_arg (call, 0), zero = word_constant (0);
  builder check (call);
  if (!exempt_p (call))
    check.call (marker_function (marker::check),
                { node, node, zero, word_constant (sizeof (void *)), zero,
                  word_constant (true) });
  check.insert_before (call);
  rewrite_argument (call, *gimple_call_arg_ptr (call, 0), made_plain);
  rewrite_result (call, recovered);
}

/* POINTER, with the ID of the characters of the string at OWNER.  A string
   begins with its pointer to those.  */
tree
into_string (builder &code, tree pointer, tree owner)
{
  tree first = make_ssa_name (ptr_type_node), zero = word_constant (0);
  tree any = build_pointer_type_for_mode (char_type_node, ptr_mode, true);
  code.add (gimple_build_assign (first, fold_build2 (MEM_REF, ptr_type_node,
                                                     unshare_expr (owner),
                                                     build_int_cst (any, 0))));
  first = code.call (marker_function (marker::recover),
                     { first, unshare_expr (owner), zero, zero });
  tree mask = word_constant (PTSAN_ADDRESS_MASK);
  tree distance
      = code.binary (MINUS_EXPR, code.binary (BIT_AND_EXPR, pointer, mask),
                     code.binary (BIT_AND_EXPR, first, mask));
  return code.convert (TREE_TYPE (pointer), code.offset (first, distance));
}

/* The pointer in ITERATOR, which is its last member or within that.  */
tree
cursor_of (tree iterator)
{
  if (POINTER_TYPE_P (TREE_TYPE (iterator)))
    return iterator;
  tree last = last_member (TREE_TYPE (iterator));
  return cursor_of (
      build3 (COMPONENT_REF, TREE_TYPE (last), iterator, last, NULL_TREE));
}

/* The middle of a block is not known by its address, but the string that CALL
   was asked about knows the start.  */
void
tag_string_result (gcall *call)
{
  tree result = gimple_call_lhs (call), owner = gimple_call_arg (call, 0);
  if (!result || abnormal_p (owner) || gimple_call_must_tail_p (call)
      || rewrite_result (call,
                         [owner] (builder &code, tree pointer) {
                           return into_string (code, pointer, owner);
                         })
      || ssa_p (result))
    return;
  builder code (call);
  tree cursor = cursor_of (unshare_expr (result));
  tree tagged = into_string (code, code.value (cursor), owner);
  code.add (gimple_build_assign (cursor, tagged));
  code.insert_after (call);
}

bool
gives_exception_p (const gcall *call)
{
  tree callee = gimple_call_fndecl (call);
  for (const char *name : { "__cxa_allocate_exception", "__cxa_begin_catch",
                            "__cxa_get_exception_ptr" })
    if (callee && DECL_NAME (callee) && id_equal (DECL_NAME (callee), name))
      return true;
  return false;
}

tree
tag_exception (builder &code, tree object)
{
  return code.call (marker_function (marker::exception), { object },
                    TREE_TYPE (object));
}

} // namespace

void
prepare_cxx_calls ()
{
  for (gimple *stmt : statements ())
    if (gcall *call = dyn_cast<gcall *> (stmt))
      {
        if (link_walker_p (call))
          guard_link_walker (call);
        else if (string_accessor_p (call))
          tag_string_result (call);
        else if (gives_exception_p (call))
          rewrite_result (call, tag_exception);
      }
}

} // namespace ptsan
