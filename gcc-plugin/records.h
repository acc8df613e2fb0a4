/* The unit's string of site and object records, whose format abi.h gives.  A
   record is known by its offset.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_RECORDS_H
#define PTSAN_RECORDS_H

#include "ir.h"

namespace ptsan
{

struct site_access
{
  location_t location;
  HOST_WIDE_INT offset;
  /* Zero if it is not a constant.  */
  unsigned HOST_WIDE_INT size;
  bool is_write;
};

/* OBJECT is zero if FORM has none.  */
unsigned site_record (ptsan_form form, unsigned object,
                      const std::vector<site_access> &accesses);

/* NAME may be null.  FUNCTION, which declares the object, may be null.  */
unsigned object_record (ptsan_storage storage, unsigned HOST_WIDE_INT size,
                        const char *name, const expanded_location &where,
                        tree function);

/* The assembler expression for the address of RECORD.  */
std::string record_address (unsigned record);

void output_records (FILE *assembly);

} // namespace ptsan

#endif /* PTSAN_RECORDS_H */
