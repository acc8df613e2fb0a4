/* Printing reports, and what follows them.
   SPDX-License-Identifier: MIT  */

#include "report.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>

#include "demangle.h"
#include "options.h"
#include "output.h"
#include "records.h"
#include "site.h"
#include "suppressions.h"
#include "system.h"

#define REPORT_STACK_SIZE (1 << 20)
#define MAX_PLACES 4096

static uint32_t lock;
static _Thread_local bool reporting;

/* A hash set of the places that were reported.  */
static uint64_t places[MAX_PLACES] PTSAN_BULKY;

static uint64_t
key_of (const struct ptsan_place *place)
{
  /* Copies of one source line, as unrolling makes, are one place.  */
  return place->scope ? ptsan_with_id ((uint64_t)place->scope, place->line)
                      : (uint64_t)place->pc;
}

/* The element for KEY, which holds that or zero; null if the set is full.  */
static uint64_t *
find_place (uint64_t key)
{
  uint64_t hash = key * 0x9e3779b97f4a7c15 >> 32;
  for (unsigned i = 0; i < MAX_PLACES; i++)
    {
      uint64_t *element = &places[(hash + i) % MAX_PLACES];
      if (*element == key || !*element)
        return element;
    }
  return NULL;
}

bool
ptsan_was_reported (const struct ptsan_place *place)
{
  const uint64_t *element = find_place (key_of (place));
  return element && *element;
}

void
ptsan_run_exclusively (void (*function) (void *), void *argument)
{
  static char *stack;
  if (reporting)
    {
      ptsan_note ("another error occurred during this report");
      ptsan_exit (ptsan_options.exitcode);
    }
  int saved_errno = errno, cancel_state;
  uint64_t mask = ptsan_hold_signals ();
  pthread_setcancelstate (PTHREAD_CANCEL_DISABLE, &cancel_state);
  reporting = true;
  ptsan_lock (&lock);
  if (stack || (stack = ptsan_map_pages (REPORT_STACK_SIZE)))
    ptsan_call_on_stack (function, argument, stack + REPORT_STACK_SIZE);
  else
    function (argument);
  ptsan_unlock (&lock);
  reporting = false;
  pthread_setcancelstate (cancel_state, NULL);
  ptsan_release_signals (mask);
  errno = saved_errno;
}

/* A thread that calls exit must not cut another's report short.  */
__attribute__ ((destructor (101))) static void
wait_for_report (void)
{
  if (reporting || !PTSAN_LOAD (lock))
    return;
  ptsan_lock (&lock);
  ptsan_unlock (&lock);
}

struct palette
{
  const char *error, *action, *heading, *normal;
};

static const struct palette *
choose_palette (void)
{
  static const struct palette colored
      = { "\033[1;31m", "\033[1;34m", "\033[1;35m", "\033[0m" };
  static const struct palette plain = { "", "", "", "" };
  return ptsan_output_has_color () ? &colored : &plain;
}

struct stack_printer
{
  unsigned count;
  char summary[PTSAN_MAX_FRAME_TEXT]; /* Of the first frame of the program.  */
};

static void
print_frame (const struct ptsan_frame *frame, void *data)
{
  struct stack_printer *printer = data;
  char text[PTSAN_MAX_FRAME_TEXT];
  ptsan_describe_frame (frame, text);
  ptsan_print ("    #%u %s\n", printer->count++, text);
  if (!*printer->summary && !frame->is_interceptor)
    ptsan_summarize_frame (frame, printer->summary);
}

/* Print the stack of SITE, if it is known, under "VERB by:".  */
static void
print_site (const char *verb, uint64_t site, const struct palette *palette)
{
  if (!ptsan_address_of (site))
    return;
  if (ptsan_site_thread (site))
    ptsan_print ("%s%s by thread T%u:%s\n", palette->heading, verb,
                 ptsan_site_thread (site), palette->normal);
  else
    ptsan_print ("%s%s by:%s\n", palette->heading, verb, palette->normal);
  struct ptsan_trace trace;
  struct stack_printer printer = { 0 };
  ptsan_site_trace (site, &trace);
  ptsan_trace_visit (&trace, NULL, print_frame, &printer);
}

static void
print_declaration (const uint8_t *record, const struct palette *palette)
{
  struct ptsan_object_record object = ptsan_object_at (record);
  if (!object.scope)
    return;
  struct ptsan_scope_record scope = ptsan_scope_at (object.scope);
  bool in_function = scope.function && *scope.function;
  if (scope.file && object.line)
    ptsan_print ("%sdeclared at:%s\n    %s:%u%s%s\n", palette->heading,
                 palette->normal, scope.file, object.line,
                 in_function ? " in " : "",
                 in_function ? ptsan_demangle (scope.function) : "");
}

static void
print_origin (const struct ptsan_object *object, const struct palette *palette)
{
  if (object->record)
    print_declaration (object->record, palette);
  print_site (object->kind == PTSAN_KIND_MAPPING  ? "unmapped"
              : object->kind == PTSAN_KIND_GLOBAL ? "unloaded"
                                                  : "freed",
              object->freed, palette);
  print_site (object->kind == PTSAN_KIND_MAPPING ? "mapped" : "allocated",
              object->allocated, palette);
}

/* Name the other object, if any, that is at REPORT's address.  */
static void
print_bystander (const struct ptsan_report *report)
{
  struct ptsan_object other = ptsan_object_around (report->address);
  const struct ptsan_object *object = &report->object;
  if (other.kind == PTSAN_KIND_NONE || other.id == object->id
      || (!object->id && other.start == object->start && !object->is_member))
    return;
  char position[512];
  ptsan_describe_position (&other, report->address, 1, position,
                           sizeof position);
  ptsan_print ("the address is %s\n", position);
}

static void
print_thread (void)
{
  char name[17] = "";
  ptsan_thread_identify ();
  if (ptsan_thread.number == 0)
    return;
  prctl (PR_GET_NAME, name);
  ptsan_print ("in thread T%u '%s', TID %d\n", ptsan_thread.number, name,
               ptsan_thread_id ());
}

static void
print_headlines (const struct ptsan_report *report,
                 const struct palette *palette)
{
  if (report->has_address)
    ptsan_print ("%s==%d==ERROR: PointerTagSanitizer: %s on address 0x%lx%s\n",
                 palette->error, ptsan_process_id (), report->kind,
                 report->address, palette->normal);
  else
    ptsan_print ("%s==%d==ERROR: PointerTagSanitizer: %s%s\n", palette->error,
                 ptsan_process_id (), report->kind, palette->normal);
  char position[512] = "";
  if (report->object.kind != PTSAN_KIND_NONE)
    ptsan_describe_position (&report->object, report->address, report->length,
                             position, sizeof position);
  ptsan_print ("%s%s%s%s%s\n", palette->action, report->action,
               *position ? ", " : "", position, palette->normal);
}

static _Noreturn void
stop (void)
{
  if (ptsan_options.abort_on_error)
    {
      /* The program's handler could go on, or hang.  */
      signal (SIGABRT, SIG_DFL);
      abort ();
    }
  ptsan_exit (ptsan_options.exitcode);
}

PTSAN_NOINLINE void
__ptsan_on_report (void)
{
  __asm__ volatile("");
}

/* ptsan_report, for the thread that is reporting.  The headlines come first,
   in case unwinding crashes.  */
static void
print_report (void *argument)
{
  const struct ptsan_report *report = argument;
  bool optional = report->outcome == PTSAN_STOP_IF_ASKED;
  if (optional
      && (ptsan_was_reported (&report->place)
          || ptsan_is_suppressed (report->kind, &report->place)))
    return;

  const struct palette *palette = choose_palette ();
  print_headlines (report, palette);
  struct ptsan_trace trace;
  struct stack_printer printer = { 0 };
  ptsan_trace_capture (&trace, report->place.pc, PTSAN_MAX_FRAMES);
  ptsan_trace_visit (&trace, &report->place, print_frame, &printer);
  print_thread ();
  print_origin (&report->object, palette);
  if (report->has_address)
    print_bystander (report);
  if (report->hint)
    ptsan_print ("HINT: %s\n", report->hint);
  ptsan_print ("SUMMARY: PointerTagSanitizer: %s %s\n", report->kind,
               printer.summary);

  __ptsan_on_report ();
  if (report->outcome == PTSAN_STOP
      || (optional && ptsan_options.halt_on_error))
    stop ();
  uint64_t *element = find_place (key_of (&report->place));
  if (element)
    *element = key_of (&report->place);
}

void
ptsan_report (const struct ptsan_report *report)
{
  ptsan_run_exclusively (print_report, (void *)report);
}
