// sources: runtime/suppressions.c
// flags: -fsanitize=undefined -fsanitize-undefined-trap-on-error
/* Random suppression files mean what they were made to mean, a bad line is
   named, and a damaged file is accepted or refused without a crash.  */

#include <setjmp.h>
#include <stdarg.h>
#include <sys/mman.h>
#include <unistd.h>

#include "output.h"
#include "rule-files.h"
#include "suppressions.h"
#include "system.h"

enum
{
  ROUNDS = 10000
};

static const char *const kinds[]
    = { "heap-buffer-overflow", "double-free", "bad-free" };
static const struct ptsan_frame frames[]
    = { { .function = "parse" },
        { .function = "parser", .file = "/src/lib/a.c" },
        { .module = "/lib/libold.so.1" } };

/* Each pattern, with a bit for each of the kinds or frames that it matches. */
static const struct pattern
{
  const char *text;
  unsigned matches;
} kind_patterns[] = { { "*", 7 },
                      { "*-free", 6 },
                      { "heap*", 1 },
                      { "bad-free", 4 },
                      { "wild-pointer", 0 } },
  frame_patterns[]
  = { { "*", 7 },       { "parse", 1 }, { "p*se*", 3 },     { "arse", 0 },
      { "lib/a.c", 2 }, { "b/a.c", 0 }, { "libold.so*", 4 } };

/* In place of the rest of the runtime: a stack of one frame, and errors that
   come back to the test.  */

static const struct ptsan_frame *current_frame;
static char message[MAX_TEXT];
static jmp_buf on_exit_call;

void
ptsan_trace_capture (struct ptsan_trace *trace, const void *pc, unsigned depth)
{
  *trace = (struct ptsan_trace){ depth > 0, { (uint64_t)pc } };
}

void
ptsan_trace_visit (const struct ptsan_trace *trace,
                   const struct ptsan_place *place, ptsan_frame_visitor *visit,
                   void *data)
{
  if (trace->count && place)
    visit (current_frame, data);
}

void *
ptsan_map_pages (size_t size)
{
  return calloc (1, size);
}

void
ptsan_note (const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  vsnprintf (message, sizeof message, format, arguments);
  va_end (arguments);
}

void
ptsan_exit (int status)
{
  longjmp (on_exit_call, status);
}

/* Whether FILE is accepted.  If not, MESSAGE says why.  */
static bool
load (const struct rule_file *file)
{
  int descriptor = memfd_create ("rules", 0);
  char path[32];
  snprintf (path, sizeof path, "/proc/self/fd/%d", descriptor);
  REQUIRE (write (descriptor, file->text, file->size) == (ssize_t)file->size,
           "writing %s", path);
  *message = '\0';
  if (setjmp (on_exit_call) == 0)
    ptsan_suppressions_load (path);
  close (descriptor);
  return !*message;
}

/* A bit for each frame in which errors of KIND are suppressed.  */
static unsigned
suppressed_frames (unsigned kind)
{
  unsigned bits = 0;
  for (unsigned i = 0; i < COUNT_OF (frames); i++)
    {
      current_frame = &frames[i];
      if (ptsan_is_suppressed (kinds[kind], &(struct ptsan_place){ 0 }))
        bits |= 1u << i;
    }
  return bits;
}

/* Make FILE, and set MEANT[KIND] to what suppressed_frames should give.  */
static void
make_file (struct rule_file *file, uint64_t *random, unsigned *meant)
{
  begin_file (file, random);
  for (unsigned count = 1 + random_below (random, MAX_RULES); count--;)
    {
      const struct pattern *kind = &PICK (random, kind_patterns);
      const struct pattern *frame = &PICK (random, frame_patterns);
      put_line (file, random,
                (const char *[]){ kind->text, ":", frame->text, 0 });
      for (unsigned i = 0; i < COUNT_OF (kinds); i++)
        if (kind->matches >> i & 1)
          meant[i] |= frame->matches;
    }
}

int
main (void)
{
  static const char *const bad_lines[] = { "main", "*:", "leak:main", ":" };
  uint64_t random = 1;
  unsigned refused = 0;
  for (unsigned round = 0; round < ROUNDS; round++)
    {
      struct rule_file file;
      unsigned meant[COUNT_OF (kinds)] = { 0 };
      make_file (&file, &random, meant);
      REQUIRE (load (&file), "%s in %s", message, file.text);
      for (unsigned kind = 0; kind < COUNT_OF (kinds); kind++)
        REQUIRE (suppressed_frames (kind) == meant[kind], "%s", file.text);

      struct rule_file bad = file;
      char number[16];
      put_line (&bad, &random,
                (const char *[]){ PICK (&random, bad_lines), 0 });
      snprintf (number, sizeof number, ":%u: ", bad.lines);
      REQUIRE (!load (&bad) && strstr (message, number), "'%s' for %s",
               message, bad.text);

      damage_file (&file, &random);
      if (load (&file))
        suppressed_frames (round % COUNT_OF (kinds));
      else
        refused++;
    }
  REQUIRE (refused > ROUNDS / 10 && refused < ROUNDS * 9 / 10,
           "%u damaged files were refused", refused);
  return 0;
}
