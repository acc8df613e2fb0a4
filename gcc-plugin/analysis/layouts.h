/* Foreign layouts: the types whose pointers code that we do not compile
   follows, compares and stores.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_LAYOUTS_H
#define PTSAN_LAYOUTS_H

#include "ir.h"

namespace ptsan
{

/* Whether TYPE is or has an array, and so may point into itself as a
   std::string does.  */
bool has_array_p (tree type);

/* Whether the pointers in FIELD must be plain.  */
bool foreign_field_p (tree field);

/* Whether the memory reference REF is a pointer that must be plain.  */
bool foreign_pointer_p (tree ref);

/* Whether TYPE is spelled __u64, in which the kernel takes addresses.  */
bool kernel_word_type_p (tree type);

/* Whether FIELD is such a word in what may be a struct of the kernel's.  */
bool kernel_word_p (tree field);

/* Whether the memory reference REF is an integer in which the current function
   must keep an address plain.  */
bool foreign_word_p (tree ref);

/* Whether TYPE is a small class that libstdc++ takes by value, and whose
   pointer it follows or compares with a string's plain ones.  The iterators of
   a vector are not: they must be spelled as the vector's own pointers are.  */
bool library_view_p (tree type);

/* Whether the current function is one of stdio's, such as getc_unlocked, and
   the foreign pointer REF its place in a stream's buffer.  */
bool stdio_cursor_p (tree ref);

/* If the current function reads the foreign pointer REF to go down a tree, so
   that it is null or points to a whole, live node, a size that the node is
   sure to have; else zero.  */
HOST_WIDE_INT child_node_size (tree ref);

} // namespace ptsan

#endif /* PTSAN_LAYOUTS_H */
