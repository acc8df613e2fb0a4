/* Code and variables that the user wants unchecked.  Exempt code still strips
   its pointers and gives its objects IDs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_EXEMPTIONS_H
#define PTSAN_EXEMPTIONS_H

#include "ir.h"

namespace ptsan
{

const char exempting_attribute[] = "no_sanitize_ptsan";

/* Add the rules of the ignore list at PATH.  Return false after an error.  */
bool read_ignore_list (const char *path);

/* Give the current function the attribute if a list names it.  Return whether
   it is exempt, for whatever reason.  */
bool apply_ignore_list ();

/* Whether STMT comes from an exempt function, perhaps by inlining.  */
bool exempt_p (const gimple *stmt);

/* Whether a list names the global VARIABLE.  */
bool ignored_global_p (tree variable);

} // namespace ptsan

#endif /* PTSAN_EXEMPTIONS_H */
