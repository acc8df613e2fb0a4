/* Run-time options.
   SPDX-License-Identifier: MIT

   The syntax is NAME=VALUE, separated by colons, commas or white space.  A
   value that contains those goes in single or double quotes.  */

#include "options.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "output.h"
#include "trace.h"

#define SEPARATORS ":, \t\r\n"

#define DEFAULTS                                                              \
  {                                                                           \
    .malloc_context_size = 1, .exitcode = 1, .halt_on_error = true,           \
    .alloc_dealloc_mismatch = true, .new_delete_type_mismatch = true,         \
    .symbolize = true, .share_ids = true                                      \
  }

struct ptsan_options ptsan_options = DEFAULTS;

extern PTSAN_PUBLIC const char *__ptsan_default_options (void)
    __attribute__ ((weak));

enum type
{
  FLAG,
  NUMBER,
  PATH,
  COLOR
};

struct option
{
  const char *name;
  size_t offset;
  enum type type;
  bool guarded; /* The environment cannot set it in strict mode.  */
  long most;    /* Of a number.  */
  const char *help;
};

#define NAME(name) #name, offsetof(struct ptsan_options, name)

static const struct option options[] = {
  { NAME (exitcode), NUMBER, true, 255, "the exit status after a report (1)" },
  { NAME (abort_on_error), FLAG, false, 0,
    "end with SIGABRT instead of exiting (0)" },
  { NAME (halt_on_error), FLAG, true, 0,
    "stop at the first error (1; 0 in recover mode)" },
  { NAME (log_path), PATH, true, 0,
    "write to this path plus \".PID\", or to stdout (stderr)" },
  { NAME (symbolize), FLAG, false, 0,
    "look up function names and lines for stacks (1)" },
  { NAME (color), COLOR, false, 0,
    "colour reports: always, never, or on a terminal (auto)" },
  { NAME (malloc_context_size), NUMBER, false, PTSAN_MAX_FRAMES,
    "frames to keep for each allocation and free; more than one is slow (1)" },
  { NAME (alloc_dealloc_mismatch), FLAG, true, 0,
    "report mixing of malloc, new and new[] (1)" },
  { NAME (new_delete_type_mismatch), FLAG, true, 0,
    "report a delete of the wrong size (1)" },
  { NAME (suppressions), PATH, true, 0,
    "a file of KIND:PATTERN lines, for errors to pass over (none)" },
  { NAME (randomize_ids), FLAG, true, 0,
    "hand out IDs in a random order (0; 1 in strict mode)" },
  { NAME (seed), NUMBER, true, LONG_MAX,
    "unless 0, hand out IDs in the random order that this number fixes (0)" },
  { NAME (emulate_lam), FLAG, false, 0,
    "for tests: run LAM code without LAM, at a signal for each access (0)" },
  { NAME (share_ids), FLAG, true, 0,
    "when IDs run low, take small blocks from slabs that share IDs (1)" },
  { NAME (print_stats), FLAG, false, 0,
    "print counts of IDs and faults at exit (0)" },
  { NAME (help), FLAG, false, 0, "print this list (0)" },
};

/* Part of a string.  */
struct text
{
  const char *start;
  int length;
};

static bool
text_is (struct text text, const char *string)
{
  return strncmp (text.start, string, text.length) == 0
         && string[text.length] == '\0';
}

/* The position of TEXT in the null-terminated WORDS, or -1.  */
static int
find_word (struct text text, const char *const *words)
{
  for (int i = 0; words[i]; i++)
    if (text_is (text, words[i]))
      return i;
  return -1;
}

/* The decimal number in TEXT, or -1 if it is not one from 0 to MOST.  */
static long
parse_number (struct text text, long most)
{
  long number = text.length ? 0 : -1;
  for (int i = 0; i < text.length; i++)
    {
      int digit = text.start[i] - '0';
      if (digit < 0 || digit > 9 || number > (most - digit) / 10)
        return -1;
      number = number * 10 + digit;
    }
  return number;
}

/* Set OPTION in *RESULT to the VALUE that came from SOURCE.  */
static void
set_option (struct ptsan_options *result, const struct option *option,
            struct text value, const char *source)
{
  static const char *const flags[]
      = { "0", "1", "false", "true", "no", "yes", NULL };
  static const char *const colors[] = { "auto", "always", "never", NULL };
  void *field = (char *)result + option->offset;
  long number;
#define REFUSE(format, ...)                                                   \
  ptsan_fatal ("%s: %s must be " format ", not '%.*s'", source, option->name, \
               ##__VA_ARGS__, value.length, value.start)
  switch (option->type)
    {
    case FLAG:
      if ((number = find_word (value, flags)) < 0)
        REFUSE ("0 or 1");
      *(bool *)field = number % 2;
      break;
    case NUMBER:
      if ((*(long *)field = parse_number (value, option->most)) < 0)
        REFUSE ("a number from 0 to %ld", option->most);
      break;
    case COLOR:
      if ((*(long *)field = find_word (value, colors)) < 0)
        REFUSE ("auto, always or never");
      break;
    case PATH:
      if (value.length >= PTSAN_MAX_PATH)
        REFUSE ("shorter than %d bytes", PTSAN_MAX_PATH);
      memcpy (field, value.start, value.length);
      ((char *)field)[value.length] = '\0';
      break;
    }
#undef REFUSE
}

static const struct option *
find_option (struct text name, const char *source)
{
  for (size_t i = 0; i < PTSAN_COUNT_OF (options); i++)
    if (text_is (name, options[i].name))
      return &options[i];
  ptsan_fatal ("%s: unknown option '%.*s'; help=1 lists the options", source,
               name.length, name.start);
}

/* Read the value of OPTION at *CURSOR, and advance that.  */
static struct text
read_value (const char **cursor, const struct option *option,
            const char *source)
{
  const char *start = *cursor;
  if (*start++ != '=')
    ptsan_fatal ("%s: %s needs '=' and a value", source, option->name);
  if (*start != '"' && *start != '\'')
    {
      *cursor = start + strcspn (start, SEPARATORS);
      return (struct text){ start, *cursor - start };
    }
  const char *end = strchr (start + 1, *start);
  if (!end)
    ptsan_fatal ("%s: the value of %s lacks its closing quote", source,
                 option->name);
  *cursor = end + 1;
  return (struct text){ start + 1, end - start - 1 };
}

/* Apply STRING, which may be null, to *RESULT.  */
static void
parse (struct ptsan_options *result, const char *string, const char *source,
       bool distrusted)
{
  while (string && *(string += strspn (string, SEPARATORS)))
    {
      struct text name = { string, strcspn (string, "=" SEPARATORS) };
      const struct option *option = find_option (name, source);
      string += name.length;
      struct text value = read_value (&string, option, source);
      if (distrusted && option->guarded)
        ptsan_warn ("%s: %s is ignored in strict mode", source, option->name);
      else
        set_option (result, option, value, source);
    }
}

static void
print_help (void)
{
  ptsan_print ("PTSAN_OPTIONS is a list of NAME=VALUE, separated by colons.  "
               "Defaults are in parentheses.\n");
  for (size_t i = 0; i < PTSAN_COUNT_OF (options); i++)
    ptsan_print ("  %s\n      %s\n", options[i].name, options[i].help);
}

void
ptsan_options_read (unsigned modes)
{
  static const char *built_in;
  static bool first_time = true;
  bool strict = modes & PTSAN_MODE_STRICT;
  /* The program's function is called before its globals have IDs, so it must
     not run once strict mode has begun.  */
  if (first_time && __ptsan_default_options)
    built_in = ptsan_strip (__ptsan_default_options ());

  struct ptsan_options result = DEFAULTS;
  result.halt_on_error = !(modes & PTSAN_MODE_RECOVER);
  result.randomize_ids = strict;
  parse (&result, built_in, "__ptsan_default_options", false);
  if (strict)
    memcpy (ptsan_options.log_path, result.log_path, sizeof result.log_path);
  parse (&result, secure_getenv ("PTSAN_OPTIONS"), "PTSAN_OPTIONS", strict);
  ptsan_options = result;
  if (first_time && result.help)
    print_help ();
  first_time = false;
}
