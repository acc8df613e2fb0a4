/* Telling what kind of error has happened, and reporting it.
   SPDX-License-Identifier: MIT

   A stale pointer whose ID has passed to another object fails its check just
   like one that overflows that object.  The ID's history tells them apart.  */

#include "diagnose.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "records.h"
#include "report.h"
#include "stack.h"
#include "strict.h"
#include "thread.h"

/* An access this close to a live object is taken for an overflow of it.  */
#define NEARBY 64

/* One that is farther than this from it may well be something else.  */
#define FAR 0x10000

static const char *
overflow_kind (const struct ptsan_object *object)
{
  if (object->is_member)
    return "intra-object-overflow";
  switch (object->kind)
    {
    case PTSAN_KIND_MAPPING:
      return "mmap-buffer-overflow";
    case PTSAN_KIND_STACK:
      return "stack-buffer-overflow";
    case PTSAN_KIND_GLOBAL:
    case PTSAN_KIND_THREAD:
      return "global-buffer-overflow";
    default:
      return "heap-buffer-overflow";
    }
}

/* Whether the frame of the dead stack OBJECT seems to be still there.  */
static bool
frame_remains (const struct ptsan_object *object, uint64_t stack_pointer)
{
  if (!object->record)
    return false;
  switch (ptsan_object_at (object->record).storage)
    {
    case PTSAN_STORAGE_BLOCK:
      /* Its ID may have ended with the block rather than with the frame.  */
      return ptsan_slot (object->id)->busy == 1
             || object->start >= stack_pointer;
    case PTSAN_STORAGE_VLA: /* Its space has gone with its block.  */
      return object->start + FAR > stack_pointer;
    default:
      return false;
    }
}

static const char *
stale_kind (const struct ptsan_object *object, uint64_t stack_pointer)
{
  switch (object->kind)
    {
    case PTSAN_KIND_MAPPING:
    case PTSAN_KIND_GLOBAL:
      return "use-after-unmap";
    case PTSAN_KIND_THREAD:
      return "use-after-thread-exit";
    case PTSAN_KIND_STACK:
      return frame_remains (object, stack_pointer) ? "stack-use-after-scope"
                                                   : "stack-use-after-return";
    default:
      return "heap-use-after-free";
    }
}

/* Whether ADDRESS is in OBJECT or within MARGIN of it.  */
static bool
is_within (const struct ptsan_object *object, uint64_t address,
           uint64_t margin)
{
  return address - object->start + margin <= object->size + 2 * margin;
}

/* Whether the plain ORIGIN, which has the ID of the live stack object CURRENT,
   more likely points to a frame that has ended than strays from CURRENT.  */
static bool
is_stale_on_stack (const struct ptsan_object *current, uint64_t origin,
                   uint64_t stack_pointer)
{
  return ptsan_ring.has_wrapped && origin < stack_pointer
         && ptsan_is_on_own_stack (origin)
         && ptsan_is_on_own_stack (stack_pointer)
         && !is_within (current, origin, current->size);
}

/* The object that a pointer with ID was meant for, if it was computed from the
   plain ORIGIN and leads to the plain ADDRESS.  */
static struct ptsan_object
intended_object (unsigned id, uint64_t origin, uint64_t address,
                 uint64_t stack_pointer)
{
  if (ptsan_is_shared_id (id))
    return ptsan_shared_object (id, ptsan_zone_at (origin) ? origin : address);
  if (ptsan_kind_of (id) == PTSAN_KIND_NONE)
    return (struct ptsan_object){ .kind = PTSAN_KIND_NONE };
  struct ptsan_object current = ptsan_current_object (id);
  bool is_used = current.kind != PTSAN_KIND_STACK || ptsan_slot (id)->record
                 || current.live;
  if (is_used
      && (is_within (&current, origin, 0)
          || is_within (&current, address, current.live ? NEARBY : 0)))
    return current;

  struct ptsan_object former = ptsan_former_object (id);
  if (former.kind != PTSAN_KIND_NONE && is_within (&former, address, 0))
    return former;

  /* Stack IDs are reused too often to have a history.  */
  if (current.kind == PTSAN_KIND_STACK
      && (current.live ? is_stale_on_stack (&current, origin, stack_pointer)
                       : current.is_exact))
    return (struct ptsan_object){ .kind = PTSAN_KIND_STACK, .id = id };
  return current;
}

/* Why strict mode refuses an access to ADDRESS through ID, which is 0 or the
   default ID.  */
static const char *
unprotected_cause (unsigned id, uint64_t address)
{
  if (id)
    return "strict mode forbids access through the default ID: the pointer is "
           "forged, or its object began when no ID was left";
  if (address < PTSAN_NULL_PAGES)
    return "strict mode forbids access through a null pointer";
  return "strict mode forbids access to the program's memory through a "
         "pointer without an ID: it was made from an integer, or stored by "
         "unchecked code";
}

/* Whether the pointer of ACCESS has the address and ID of another object than
   the one it was computed from.  */
static bool
has_changed_object (const struct ptsan_bad_access *access)
{
  unsigned id = ptsan_id_of (access->pointer);
  return id != access->id && ptsan_is_real_id (id)
         && ptsan_holds (id, ptsan_address_of (access->pointer));
}

/* Fill in REPORT for an access that failed against its ID.  */
static void
classify_by_id (const struct ptsan_bad_access *access,
                struct ptsan_report *report)
{
  uint64_t origin = ptsan_address_of (access->origin);
  if (ptsan_is_strict ()
      && (access->id == 0 || access->id == PTSAN_DEFAULT_ID))
    {
      report->kind = "unprotected-access";
      report->hint = unprotected_cause (access->id, report->address);
      return;
    }
  const struct ptsan_object *object = &report->object;
  report->object = intended_object (access->id, origin, report->address,
                                    access->stack_pointer);
  if (object->kind == PTSAN_KIND_NONE)
    {
      report->kind = "wild-pointer";
      report->address = access->pointer;
      report->hint = "the pointer's top 16 bits are no object's ID: it is "
                     "uninitialized, overwritten, or far out of range";
      return;
    }

  report->kind = object->live ? overflow_kind (object)
                              : stale_kind (object, access->stack_pointer);
  if (ptsan_id_of (access->pointer) != access->id)
    report->address = access->pointer - ptsan_with_id (0, access->id);
  if (has_changed_object (access))
    report->hint
        = "the pointer was moved by the distance between two objects; "
          "if it is to follow a block that has moved, compute it as "
          "\"new + (pointer - old)\"";
  else if (object->live
           && (ptsan_is_shared_id (access->id)
                   ? !is_within (object, origin, NEARBY)
                   : !is_within (object, origin, FAR)
                         && ptsan_former_kind_of (access->id)
                                != PTSAN_KIND_NONE))
    report->hint = "this ID has had other objects, so the pointer may instead "
                   "be a stale one to any of those";
}

void
ptsan_diagnose_access (const struct ptsan_bad_access *access)
{
  if (ptsan_was_reported (&access->place))
    return;
  struct ptsan_report report = {
    .address = ptsan_address_of (access->pointer),
    .has_address = true,
    .length = access->size,
    .place = access->place,
  };
  snprintf (report.action, sizeof report.action, "%s of size %lu",
            access->is_write ? "WRITE" : "READ", access->size);
  if (access->record)
    {
      report.object = ptsan_recorded_object (access->record, access->origin);
      report.object.live = true;
      report.object.is_member |= access->form == PTSAN_FORM_MEMBER;
      report.address = report.object.start + access->pointer - access->origin;
      report.kind = overflow_kind (&report.object);
    }
  else
    classify_by_id (access, &report);
  ptsan_report (&report);
}

void
ptsan_report_access (const void *pointer, size_t size, bool is_write,
                     const char *function, const void *pc)
{
  struct ptsan_bad_access access = {
    .form = PTSAN_FORM_POINTER,
    .origin = (uint64_t)pointer,
    .pointer = (uint64_t)pointer,
    .size = size,
    .is_write = is_write,
    .id = ptsan_id_of ((uint64_t)pointer),
    .stack_pointer = (uint64_t)__builtin_dwarf_cfa (),
    .place = { .pc = pc, .function = function },
  };
  ptsan_diagnose_access (&access);
}

void
ptsan_report_crash (int signal, const void *address, const void *pc)
{
  enum
  {
    GUARD_PAGES = 0x10000
  };
  uint64_t where = ptsan_canonical ((uint64_t)address);
  struct ptsan_report report = {
    .kind = sigabbrev_np (signal),
    .address = where,
    .has_address = true,
    .place = { .pc = pc },
    .outcome = PTSAN_RETURN,
  };
  snprintf (report.action, sizeof report.action, "%s", sigdescr_np (signal));
  if (signal == SIGSEGV && where < PTSAN_NULL_PAGES)
    report.hint = "the address is near zero, as from a null pointer";
  else if (signal == SIGSEGV
           && where - ptsan_thread.stack_low + GUARD_PAGES < 2 * GUARD_PAGES)
    report.kind = "stack-overflow";
  ptsan_report (&report);
}

static const char *
allocator_name (enum ptsan_kind kind)
{
  return kind == PTSAN_KIND_NEW         ? "operator new"
         : kind == PTSAN_KIND_NEW_ARRAY ? "operator new []"
                                        : "malloc";
}

static const char *
releaser_name (enum ptsan_kind family)
{
  return family == PTSAN_KIND_NEW         ? "operator delete"
         : family == PTSAN_KIND_NEW_ARRAY ? "operator delete []"
         : family == PTSAN_KIND_BLOCK     ? "ptsan_block_end"
                                          : "free";
}

/* The start of a report on releasing POINTER.  */
static struct ptsan_report
release_report (const char *kind, uint64_t pointer, const void *pc)
{
  uint64_t address = ptsan_address_of (pointer);
  struct ptsan_report report = {
    .kind = kind,
    .address = ptsan_canonical (pointer),
    .has_address = true,
    .place = { .pc = pc },
  };
  report.object = intended_object (ptsan_id_of (pointer), address, address, 0);
  return report;
}

void
ptsan_diagnose_free (uint64_t pointer, enum ptsan_kind family, const void *pc)
{
  struct ptsan_report report = release_report ("bad-free", pointer, pc);
  const struct ptsan_object *object = &report.object;
  /* A block that still looks live is being freed by another thread.  */
  if (object->start == report.address
      && (family == PTSAN_KIND_BLOCK ? object->kind == family
                                     : ptsan_is_heap_kind (object->kind)))
    report.kind = "double-free";
  snprintf (report.action, sizeof report.action, "call to %s",
            releaser_name (family));
  ptsan_report (&report);
}

void
ptsan_diagnose_mismatch (uint64_t pointer, enum ptsan_kind family,
                         const void *pc)
{
  struct ptsan_report report
      = release_report ("alloc-dealloc-mismatch", pointer, pc);
  snprintf (report.action, sizeof report.action,
            "call to %s for a block from %s", releaser_name (family),
            allocator_name (report.object.kind));
  report.hint = "PTSAN_OPTIONS=alloc_dealloc_mismatch=0 turns this check off";
  ptsan_report (&report);
}

void
ptsan_diagnose_delete_size (uint64_t pointer, size_t size, const void *pc)
{
  struct ptsan_report report
      = release_report ("new-delete-type-mismatch", pointer, pc);
  snprintf (report.action, sizeof report.action, "call to %s for %zu bytes",
            releaser_name (report.object.kind), size);
  report.hint
      = "a base class may lack a virtual destructor; "
        "PTSAN_OPTIONS=new_delete_type_mismatch=0 turns this check off";
  ptsan_report (&report);
}

void
ptsan_diagnose_shortage (enum ptsan_kind kind, const void *pc)
{
  struct ptsan_report report = {
    .kind = "out-of-ids",
    .hint = "strict mode lets no object go unchecked; print_stats=1 in a "
            "build that is not strict shows what holds the IDs",
    .place = { .pc = pc },
    .outcome = PTSAN_STOP,
  };
  snprintf (report.action, sizeof report.action,
            "no ID is left for a new %s object", ptsan_kind_name (kind));
  ptsan_report (&report);
}
