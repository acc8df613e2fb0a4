/* Naming the frames of a stack trace, by libbacktrace and the site records.
   SPDX-License-Identifier: MIT  */

#include "trace.h"

#include <backtrace.h>
#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <string.h>
#include <sys/auxv.h>

#include "allocator.h"
#include "demangle.h"
#include "options.h"
#include "records.h"

#define EXPORT_PREFIX "__ptsan_"
#define INTERNAL_PREFIX "ptsan_"

static void
ignore_error (void *data, const char *message, int error)
{
  (void)data, (void)message, (void)error;
}

static int
count_module_changes (struct dl_phdr_info *module, size_t size, void *result)
{
  (void)size;
  *(uint64_t *)result = module->dlpi_adds + module->dlpi_subs;
  return 1;
}

/* libbacktrace's state, or null.  It describes the modules that were loaded
   when it was first used, so it is replaced when they change.  */
static struct backtrace_state *
symbolizer (void)
{
  static struct backtrace_state *state;
  static uint64_t changes_seen;
  if (!ptsan_options.symbolize)
    return NULL;
  uint64_t changes = 0;
  dl_iterate_phdr (count_module_changes, &changes);
  if (!state || changes != changes_seen)
    state = backtrace_create_state (NULL, false, ignore_error, NULL);
  changes_seen = changes;
  return state;
}

/* The visit of one physical frame.  */
struct visit
{
  ptsan_frame_visitor *visit;
  void *data;
  struct ptsan_frame frame;
  const char *symbol;
  bool done; /* At least one line was visited.  */
};

static void
emit (struct visit *visit, const char *function, const char *file,
      unsigned line)
{
  visit->frame.function = function ? ptsan_demangle (function) : NULL;
  visit->frame.file = file;
  visit->frame.line = line;
  visit->visit (&visit->frame, visit->data);
  visit->done = true;
}

static void
take_symbol (void *data, uintptr_t pc, const char *name, uintptr_t start,
             uintptr_t size)
{
  (void)pc, (void)start, (void)size;
  ((struct visit *)data)->symbol = name;
}

static int
take_line (void *data, uintptr_t pc, const char *file, int line,
           const char *function)
{
  (void)pc;
  struct visit *visit = data;
  if (file || function)
    emit (visit, function ? function : visit->symbol, file, line);
  return 0;
}

/* Start the visit of the frame at PC.  */
static void
locate (struct visit *visit, uint64_t pc)
{
  visit->frame = (struct ptsan_frame){ .pc = pc - 1 };
  visit->symbol = NULL;
  visit->done = false;
  struct dl_find_object found;
  if (_dl_find_object ((void *)(pc - 1), &found) != 0)
    return;
  const char *name = found.dlfo_link_map->l_name;
  visit->frame.module = *name ? name : (const char *)getauxval (AT_EXECFN);
  visit->frame.offset = pc - 1 - found.dlfo_link_map->l_addr;
}

static bool
has_prefix (const char *name, const char *prefix)
{
  return name && strncmp (name, prefix, strlen (prefix)) == 0;
}

static void
visit_from_debug_info (struct visit *visit, struct backtrace_state *state)
{
  uint64_t pc = visit->frame.pc;
  if (state)
    backtrace_syminfo (state, pc, take_symbol, ignore_error, visit);
  if (has_prefix (visit->symbol, EXPORT_PREFIX))
    {
      visit->frame.is_interceptor = true;
      emit (visit, visit->symbol + strlen (EXPORT_PREFIX), NULL, 0);
    }
  else if (!ptsan_is_in_runtime ((void *)pc)
           && !has_prefix (visit->symbol, INTERNAL_PREFIX))
    {
      if (state)
        backtrace_pcinfo (state, pc, take_line, ignore_error, visit);
      if (!visit->done)
        emit (visit, visit->symbol, NULL, 0);
    }
}

static void
visit_from_records (struct visit *visit, const uint8_t *record, unsigned line)
{
  while (record)
    {
      struct ptsan_scope_record scope = ptsan_scope_at (record);
      emit (visit, scope.function, scope.file, line);
      record = scope.caller;
      if (record)
        line = ptsan_scope_at (record).line + scope.caller_step;
    }
}

void
ptsan_trace_visit (const struct ptsan_trace *trace,
                   const struct ptsan_place *place,
                   ptsan_frame_visitor *visitor, void *data)
{
  struct backtrace_state *state = symbolizer ();
  struct visit visit = { .visit = visitor, .data = data };
  if (place && place->function)
    {
      visit.frame.pc = trace->pcs[0] - 1;
      visit.frame.is_interceptor = true;
      emit (&visit, place->function, NULL, 0);
    }
  for (unsigned i = 0; i < trace->count; i++)
    {
      locate (&visit, trace->pcs[i]);
      if (i == 0 && place && place->scope)
        visit_from_records (&visit, place->scope, place->line);
      else
        visit_from_debug_info (&visit, state);
    }
}

#define MAX_LOCATION 360

/* Write "a.c:1", or failing that "(a.out+0x12)", to LOCATION.  */
static void
format_location (const struct ptsan_frame *frame, char *location)
{
  if (frame->file)
    snprintf (location, MAX_LOCATION, "%s:%u", frame->file, frame->line);
  else if (frame->module)
    snprintf (location, MAX_LOCATION, "(%s+0x%lx)", frame->module,
              frame->offset);
  else
    strcpy (location, "(unknown module)");
}

void
ptsan_describe_frame (const struct ptsan_frame *frame, char *text)
{
  char location[MAX_LOCATION] = "";
  if (!frame->is_interceptor)
    format_location (frame, location);
  snprintf (text, PTSAN_MAX_FRAME_TEXT, "0x%lx%s%s%s%s", frame->pc,
            frame->function ? " in " : "",
            frame->function ? frame->function : "", *location ? " " : "",
            location);
}

void
ptsan_summarize_frame (const struct ptsan_frame *frame, char *text)
{
  char location[MAX_LOCATION];
  format_location (frame, location);
  snprintf (text, PTSAN_MAX_FRAME_TEXT, "%s%s%s", location,
            frame->function ? " in " : "",
            frame->function ? frame->function : "");
}

static void
describe_first (const struct ptsan_frame *frame, void *text)
{
  if (!*(char *)text)
    ptsan_describe_frame (frame, text);
}

void
ptsan_describe_instruction (const void *pc, char *text)
{
  struct ptsan_trace trace = { 1, { (uint64_t)pc + 1 } };
  *text = '\0';
  ptsan_trace_visit (&trace, NULL, describe_first, text);
  if (!*text)
    snprintf (text, PTSAN_MAX_FRAME_TEXT, "%p in the runtime", pc);
}
