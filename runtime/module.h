/* The coming and going of checked executables and shared libraries.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_MODULE_H
#define PTSAN_MODULE_H

#include "common.h"

/* Whether any module that is loaded now, checked or not, has ADDRESS.  */
bool ptsan_is_in_module (uint64_t address);

/* Whether RECORD, which the tables refer to, can still be read.  This takes no
   lock.  */
bool ptsan_record_is_loaded (const uint8_t *record);

/* Return the plain ADDRESS with the ID of a global of at least SIZE bytes,
   which no module describes; or as it is, if there is no ID to spare.  */
uint64_t ptsan_define_library_global (uint64_t address, uint64_t size);

#endif /* PTSAN_MODULE_H */
