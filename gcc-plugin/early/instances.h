/* The checked copies of a library's inline functions and templates.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_INSTANCES_H
#define PTSAN_INSTANCES_H

#include "ir.h"

namespace ptsan
{

/* Give those of this unit names of their own.  */
void rename_instances ();

/* Whether FUNCTION has such a name, so that any copy of it is checked.  */
bool renamed_instance_p (tree function);

/* The symbol that DECL would have without PTSan.  */
std::string original_symbol (tree decl);

} // namespace ptsan

#endif /* PTSAN_INSTANCES_H */
