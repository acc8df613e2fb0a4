/* Telling what kind of error has happened, and reporting it.
   SPDX-License-Identifier: MIT

   Each function returns only if the program is to go on.  PC is the return
   address into the program.  */

#ifndef PTSAN_DIAGNOSE_H
#define PTSAN_DIAGNOSE_H

#include "table.h"
#include "trace.h"

struct ptsan_bad_access
{
  enum ptsan_form form;
  uint64_t origin; /* The pointer from which POINTER was computed.  */
  uint64_t pointer, size;
  bool is_write;
  unsigned id;           /* What it was checked against: an ID, */
  const uint8_t *record; /* or else this object, at ORIGIN.  */
  uint64_t stack_pointer;
  struct ptsan_place place;
};

void ptsan_diagnose_access (const struct ptsan_bad_access *access);

/* POINTER is not the start of a live object that the counterpart of FAMILY
   can release.  */
void ptsan_diagnose_free (uint64_t pointer, enum ptsan_kind family,
                          const void *pc);

/* It is, but the block was allocated by another family.  */
void ptsan_diagnose_mismatch (uint64_t pointer, enum ptsan_kind family,
                              const void *pc);

/* It is, but the block's size is not the SIZE that delete was given.  */
void ptsan_diagnose_delete_size (uint64_t pointer, size_t size,
                                 const void *pc);

/* Strict mode has no ID for an object of KIND.  */
void ptsan_diagnose_shortage (enum ptsan_kind kind, const void *pc);

#endif /* PTSAN_DIAGNOSE_H */
