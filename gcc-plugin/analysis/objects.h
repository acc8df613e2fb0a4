/* What is known of the objects that code can name: variables, parameters and
   string literals.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_OBJECTS_H
#define PTSAN_OBJECTS_H

#include "ir.h"

namespace ptsan
{

/* Whether NODE is an object that can have an ID.  Those that cannot are
   reached through plain pointers, unchecked.  */
bool object_p (tree node);

/* Whether OBJECT lives in the current frame.  */
bool automatic_p (tree object);

/* The size that OBJECT is declared with, or -1.  */
HOST_WIDE_INT declared_size (tree object);

/* The size of OBJECT if no other unit can define it otherwise, or -1.  */
HOST_WIDE_INT certain_size (tree object);

/* The plain address of OBJECT.  */
tree address_of (tree object);

/* The object record of OBJECT, which has a size.  */
unsigned describe_object (tree object);

/* The lexical blocks of the current function's variables.  */
class variable_scopes
{
public:
  variable_scopes ();

  /* The block that declares VARIABLE, or null.  */
  tree block_of (tree variable) const;

  /* Whether VARIABLE ends before the function that declares it does.  */
  bool inner_p (tree variable) const;

  /* Whether STMT is known to stand outside the scope of VARIABLE.  */
  bool outside_p (const gimple *stmt, tree variable) const;

private:
  void add (tree block);

  std::unordered_map<tree, tree> m_blocks;
};

/* The object record of an automatic OBJECT.  */
unsigned describe_object (tree object, const variable_scopes &scopes);

} // namespace ptsan

#endif /* PTSAN_OBJECTS_H */
