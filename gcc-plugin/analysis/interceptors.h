/* The runtime's interceptors, which stand in for functions of the C library.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_INTERCEPTORS_H
#define PTSAN_INTERCEPTORS_H

#include "ir.h"

namespace ptsan
{

/* The interceptor that stands in for CALL's callee, or null.  */
tree interceptor_for (const gcall *call);

/* If FUNCTION is the program's own version of one of the C library's that work
   on text, the symbol of its interceptor; else "".  */
std::string interceptor_replaced_by (tree function);

/* The symbols of the functions that interceptors stood in for.  */
const std::vector<std::string> &intercepted_symbols ();

/* Whether SYMBOL is that of an interceptor that cannot free.  */
bool keeping_interceptor_p (const char *symbol);

} // namespace ptsan

#endif /* PTSAN_INTERCEPTORS_H */
