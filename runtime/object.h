/* What the tables know about an object, gathered for a report.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_OBJECT_H
#define PTSAN_OBJECT_H

#include "table.h"

struct ptsan_object
{
  enum ptsan_kind kind; /* PTSAN_KIND_NONE if there is no object.  */
  unsigned id;          /* 0 if it has none.  */
  bool live;
  bool is_member;
  bool is_exact;             /* Else START and SIZE are only about right.  */
  uint64_t start, size;      /* START is plain.  */
  const uint8_t *record;     /* Null, or safe to read.  */
  uint64_t allocated, freed; /* Sites.  */
};

/* "heap", "stack" and so on.  */
const char *ptsan_kind_name (enum ptsan_kind kind);

/* The object that has ID now, or had it last.  */
struct ptsan_object ptsan_current_object (unsigned id);

/* The one that had ID before that, if it is still known.  */
struct ptsan_object ptsan_former_object (unsigned id);

/* The object with the shared ID that a pointer to the plain ADDRESS is for. */
struct ptsan_object ptsan_shared_object (unsigned id, uint64_t address);

/* The variable or member that RECORD describes, at ORIGIN.  */
struct ptsan_object ptsan_recorded_object (const uint8_t *record,
                                           uint64_t origin);

/* The smallest live object that contains the plain ADDRESS.  This is slow.  */
struct ptsan_object ptsan_object_around (uint64_t address);

/* Write to TEXT, of SIZE bytes, how the LENGTH bytes at the plain ADDRESS lie
   to OBJECT: "0 bytes after the 40-byte heap object [0x10,0x38), ID 8".  */
void ptsan_describe_position (const struct ptsan_object *object,
                              uint64_t address, uint64_t length, char *text,
                              size_t size);

#endif /* PTSAN_OBJECT_H */
