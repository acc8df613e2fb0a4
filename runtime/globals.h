/* IDs for globals and string literals.
   SPDX-License-Identifier: MIT

   Only one thread at a time may call these.  */

#ifndef PTSAN_GLOBALS_H
#define PTSAN_GLOBALS_H

#include "segments.h"

/* Tag the globals of MODULE, and the pointers in its static data.  */
void ptsan_globals_register (const struct ptsan_module *module);

/* The module that occupied EXTENT is gone.  End its globals at SITE, and
   forget the records that it held.  */
void ptsan_globals_unload (struct ptsan_range extent, uint64_t site);

/* Return the ID of a global without a record that has at least SIZE bytes at
   ADDRESS, or 0 if none is left.  */
unsigned ptsan_globals_define (uint64_t address, uint64_t size);

PTSAN_INLINE uint64_t
ptsan_global_address (const struct ptsan_global *global)
{
  return global->address
         + (global->size & PTSAN_GLOBAL_RELATIVE ? (uint64_t)global : 0);
}

#endif /* PTSAN_GLOBALS_H */
