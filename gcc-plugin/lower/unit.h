/* The data that a unit brings to the runtime: its globals, the pointers in
   its static initializers, and its modes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_UNIT_H
#define PTSAN_UNIT_H

#include "ir.h"

namespace ptsan
{

/* The label of the word that holds the tagged address of the global or
   literal OBJECT.  */
std::string global_label (tree object);

/* Whether that word counts from its own address.  Reading it then takes an
   instruction more, which is no matter for a literal.  */
bool relative_global_p (tree object);

/* The label of the byte that caches whether SYMBOL is checked.  */
std::string callee_label (const char *symbol);

/* That byte, as a variable.  */
tree callee_state (const char *symbol);

/* A constant in memory that holds PTSAN_ADDRESS_MASK.  */
tree mask_variable ();

/* Arrange for initialized pointers to lie where the runtime can tag them.  */
void prepare_unit ();

void output_unit (FILE *assembly);

} // namespace ptsan

#endif /* PTSAN_UNIT_H */
