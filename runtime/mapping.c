/* mmap, munmap and mremap.
   SPDX-License-Identifier: MIT

   Only mappings that checked code makes get IDs.  The shared runtime also
   interposes the two calls by which other code could change those.  */

#include <stdarg.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "pieces.h"
#include "pool.h"
#include "site.h"
#include "shortage.h"
#include "stats.h"
#include "strict.h"
#include "system.h"

/* This thread has the lock.  The call that it passes on may come back, through
   the interposed name or a program's own definition.  */
static _Thread_local bool updating;

/* Return what to pass to end_update.  */
static uint64_t
begin_update (void)
{
  uint64_t mask = ptsan_hold_signals ();
  ptsan_pieces_lock ();
  updating = true;
  return mask;
}

static void
end_update (uint64_t mask)
{
  updating = false;
  ptsan_pieces_unlock ();
  ptsan_release_signals (mask);
}

static uint64_t
whole_pages (uint64_t size)
{
  uint64_t page = getpagesize ();
  return (size + page - 1) & -page;
}

/* Give a new ID to the SIZE bytes at START, and return them tagged.  */
static uint64_t
track_anew (uint64_t start, uint64_t size, const void *pc)
{
  unsigned id = ptsan_pool_take_list (1, PTSAN_RESERVE_FOR_HEAP);
  if (!id)
    return ptsan_go_without_id (PTSAN_KIND_MAPPING, start, size, pc);
  uint64_t tagged = ptsan_begin_object (id, PTSAN_KIND_MAPPING, start, size,
                                        ptsan_site (pc));
  ptsan_count_ids (PTSAN_KIND_MAPPING, 1);
  ptsan_slot (id)->pieces = 0;
  ptsan_pieces_add (id, start, start + size);
  return tagged;
}

/* The mapping that the program extends or overlays by choosing to map START
   to END, which it has spelled PLACE; or 0.  */
static unsigned
mapping_to_join (uint64_t place, uint64_t start, uint64_t end)
{
  unsigned id = ptsan_id_of (place);
  if (ptsan_kind_of (id) == PTSAN_KIND_MAPPING && ptsan_slot (id)->busy
      && ptsan_slot (id)->pieces && ptsan_holds (id, start))
    return id;
  id = ptsan_pieces_owner (start, end);
  return id ? id : ptsan_pieces_owner (start - 1, end + 1);
}

/* Track the SIZE bytes that were mapped at START, and return them tagged.
   The program asked for PLACE, and if FIXED, to replace what was there.  */
static void *
track (uint64_t start, uint64_t size, uint64_t place, bool fixed,
       const void *pc)
{
  uint64_t end = start + size;
  if (!start || end > PTSAN_ADDRESS_MASK)
    return (void *)start;
  ptsan_layout_changed ();
  if (!fixed) /* Any pieces here were unmapped unseen.  */
    ptsan_pieces_remove (start, end, 0);
  if (ptsan_address_of (place) != start)
    return (void *)track_anew (start, size, pc);

  if (fixed && ptsan_is_real_id (ptsan_id_of (place))
      && ptsan_kind_of (ptsan_id_of (place)) != PTSAN_KIND_MAPPING
      && ptsan_room ((void *)place))
    return (void *)place; /* Part of a heap block or variable.  */
  unsigned id = mapping_to_join (place, start, end);
  if (!id)
    return (void *)track_anew (start, size, pc);
  ptsan_pieces_add (id, start, end);
  return (void *)ptsan_with_id (start, id);
}

PTSAN_PUBLIC void *
__ptsan_mmap (void *place, size_t size, int protection, int flags, int file,
              off_t offset)
{
  void *start
      = mmap (ptsan_plain (place), size, protection, flags, file, offset);
  if (start == MAP_FAILED || updating)
    return start;
  /* These are larger than they were asked to be.  */
  if (flags & (MAP_GROWSDOWN | MAP_HUGETLB))
    return (void *)ptsan_canonical ((uint64_t)start);
  uint64_t mask = begin_update ();
  start = track (ptsan_canonical ((uint64_t)start), whole_pages (size),
                 (uint64_t)place, flags & MAP_FIXED, PTSAN_CALLER);
  end_update (mask);
  return start;
}

PTSAN_PUBLIC __typeof__ (__ptsan_mmap) __ptsan_mmap64
    __attribute__ ((alias ("__ptsan_mmap")));

/* Unmap by means of CALL.  The lock is held across it, lest another thread
   map the same addresses before the pieces are gone.  */
static int
unmap (int (*call) (void *, size_t), void *start, size_t size, const void *pc)
{
  uint64_t address = ptsan_canonical ((uint64_t)start);
  if (updating || !ptsan_pieces_exist ())
    return call ((void *)address, size);
  uint64_t mask = begin_update ();
  int result = call ((void *)address, size);
  if (result == 0)
    ptsan_pieces_remove (address, address + whole_pages (size),
                         ptsan_site (pc));
  end_update (mask);
  return result;
}

PTSAN_PUBLIC int
__ptsan_munmap (void *start, size_t size)
{
  return unmap (munmap, start, size, PTSAN_CALLER);
}

/* The arguments of mremap.  */
struct remapping
{
  uint64_t start, old_size, new_size;
  int flags;
  uint64_t place;
};

/* Track the RESULT of REQUEST, and return it tagged if the old pages were.  */
static void *
track_remapping (const struct remapping *request, uint64_t result,
                 const void *pc)
{
  uint64_t start = ptsan_canonical (request->start);
  uint64_t old_end = start + whole_pages (request->old_size);
  uint64_t size = whole_pages (request->new_size);
  unsigned id = ptsan_pieces_owner (start, start + 1);
  if (result == start)
    {
      if (!id)
        return (void *)start;
      ptsan_pieces_remove (start + size, old_end, ptsan_site (pc));
      ptsan_pieces_remove (old_end, start + size, 0);
      ptsan_pieces_add (id, start, start + size);
      return (void *)ptsan_with_id (start, id);
    }

  bool fixed = request->flags & MREMAP_FIXED;
  void *tagged = (void *)result;
  if (id)
    tagged = track (result, size, fixed ? request->place : 0, fixed, pc);
  if (!(request->flags & MREMAP_DONTUNMAP))
    ptsan_pieces_remove (start, old_end, ptsan_site (pc));
  return tagged;
}

static void *
remap (__typeof__ (mremap) *call, struct remapping request, va_list rest,
       const void *pc)
{
  if (request.flags & (MREMAP_FIXED | MREMAP_DONTUNMAP))
    request.place = (uint64_t)va_arg (rest, void *);
  bool tracking = !updating && ptsan_pieces_exist ();
  uint64_t mask = tracking ? begin_update () : 0;
  void *result = call ((void *)ptsan_canonical (request.start),
                       request.old_size, request.new_size, request.flags,
                       (void *)ptsan_canonical (request.place));
  if (!tracking)
    return result;
  if (result != MAP_FAILED)
    result
        = track_remapping (&request, ptsan_canonical ((uint64_t)result), pc);
  end_update (mask);
  return result;
}

PTSAN_PUBLIC void *
__ptsan_mremap (void *start, size_t old_size, size_t new_size, int flags, ...)
{
  struct remapping request = { (uint64_t)start, old_size, new_size, flags, 0 };
  va_list rest;
  va_start (rest, flags);
  void *result = remap (mremap, request, rest, PTSAN_CALLER);
  va_end (rest);
  return result;
}

#ifndef PTSAN_STATIC

static int
kernel_munmap (void *start, size_t size)
{
  return syscall (SYS_munmap, start, size);
}

static void *
kernel_mremap (void *start, size_t old_size, size_t new_size, int flags, ...)
{
  va_list rest;
  va_start (rest, flags);
  void *place = va_arg (rest, void *);
  va_end (rest);
  return (void *)syscall (SYS_mremap, start, old_size, new_size, flags, place);
}

int
ptsan_interposed_munmap (void *start, size_t size)
{
  ptsan_map_tables ();
  return unmap (kernel_munmap, start, size, PTSAN_CALLER);
}

void *
ptsan_interposed_mremap (void *start, size_t old_size, size_t new_size,
                         int flags, ...)
{
  ptsan_map_tables ();
  struct remapping request = { (uint64_t)start, old_size, new_size, flags, 0 };
  va_list rest;
  va_start (rest, flags);
  void *result = remap (kernel_mremap, request, rest, PTSAN_CALLER);
  va_end (rest);
  return ptsan_has_return_mark (PTSAN_CALLER)
             ? result
             : (void *)ptsan_canonical ((uint64_t)result);
}

#endif /* !PTSAN_STATIC */
