/* The handlers that the trampolines of the services call.
   SPDX-License-Identifier: MIT

   abi.h says what each service does.  Handlers, and all that they call other
   than through ptsan_call_from_service, are in the files that sources.am
   lists as service_sources.  STACK_POINTER is that of the checked code.  */

#ifndef PTSAN_SERVICES_H
#define PTSAN_SERVICES_H

#include "common.h"

PTSAN_HANDLER void ptsan_serve_check (const uint8_t *return_address,
                                      uint64_t stack_pointer, uint64_t first,
                                      uint64_t second, uint64_t third);

/* Whether CALLEE is checked.  CACHE may be null.  */
PTSAN_HANDLER bool ptsan_serve_callee (const void *callee, uint8_t *cache);

PTSAN_HANDLER void ptsan_serve_leave (const uint8_t *return_address,
                                      const void *callee,
                                      ptsan_unaligned64 *pointers,
                                      unsigned count);

PTSAN_HANDLER uint64_t ptsan_serve_room (uint64_t pointer);
PTSAN_HANDLER uint64_t ptsan_serve_reach (uint64_t pointer, uint64_t base);

PTSAN_HANDLER uint64_t ptsan_serve_plain (uint64_t value);
PTSAN_HANDLER uint64_t ptsan_serve_recover (uint64_t value);
PTSAN_HANDLER uint64_t ptsan_serve_recover_held (uint64_t value,
                                                 uint64_t holder);

PTSAN_HANDLER uint64_t ptsan_serve_settle_equal (uint64_t value,
                                                 uint64_t other);
PTSAN_HANDLER uint64_t ptsan_serve_settle_order (uint64_t value,
                                                 uint64_t other);
PTSAN_HANDLER uint64_t ptsan_serve_settle_signed_order (uint64_t value,
                                                        uint64_t other);
PTSAN_HANDLER uint64_t ptsan_serve_settle_distance (uint64_t value,
                                                    uint64_t other);
PTSAN_HANDLER uint64_t ptsan_serve_settle_offset (uint64_t value,
                                                  uint64_t other);

PTSAN_HANDLER uint64_t ptsan_serve_stack_begin (uint64_t address,
                                                uint64_t size,
                                                const uint8_t *record,
                                                uint64_t stack_pointer);

#endif /* PTSAN_SERVICES_H */
