/* The loaded segments of executables and shared libraries.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_SEGMENTS_H
#define PTSAN_SEGMENTS_H

#include "common.h"

struct ptsan_range
{
  uint64_t start, end;
};

PTSAN_INLINE bool
ptsan_range_has (struct ptsan_range range, uint64_t address)
{
  return address >= range.start && address < range.end;
}

/* The extent of the module that ADDRESS is in; empty if there is none.  */
struct ptsan_range ptsan_module_extent (uint64_t address);

/* Writes to modules, some of whose pages are read-only.  Start with zeros.  */
struct ptsan_patcher
{
  struct ptsan_window
  {
    struct ptsan_range pages;
    int protection; /* What they had before.  */
    bool writable;
  } windows[8];
  unsigned count;
};

/* Store VALUE at PLACE, if the system allows that.  */
void ptsan_patch (struct ptsan_patcher *patcher, void *place, uint64_t value);

/* Restore the protection of all pages.  */
void ptsan_patcher_finish (struct ptsan_patcher *patcher);

#endif /* PTSAN_SEGMENTS_H */
