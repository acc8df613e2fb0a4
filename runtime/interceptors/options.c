/* Interceptors for command-line options.
   SPDX-License-Identifier: MIT

   getopt works on a plain copy of the arguments, and the order that it leaves
   that in is carried over to the program's array.  */

#include "nested-rows.h"

#include <getopt.h>
#include <stdlib.h>

#include "options.def"

DECLARE_REAL (int, getopt, int, char *const *, const char *);
DECLARE_REAL (int, __posix_getopt, int, char *const *, const char *);

/* Put the COUNT tagged strings of ARGV in the order of the plain ones in
   ORDERED, which is overwritten.  */
static void
follow_order (char **argv, char **ordered, size_t count)
{
  /* Runs of arguments move together, so each search goes on from the last.  */
  size_t from = 0;
  for (size_t i = 0; i < count; i++)
    {
      if (STRIP (argv[i]) == ordered[i])
        from = i;
      for (size_t tries = count; tries && STRIP (argv[from]) != ordered[i];
           tries--)
        from = (from + 1) % count;
      ordered[i] = argv[from];
    }
  for (size_t i = 0; i < count; i++)
    if (argv[i] != ordered[i])
      argv[i] = ordered[i];
}

/* One call of a getopt function.  */
struct parse
{
  size_t count;
  char **argv; /* The program's array, stripped.  */
  char **plain_argv;
};

static struct parse
begin_parse (struct ptsan_call call, struct scratch *scratch, int argc,
             char **argv)
{
  size_t count = argc > 0 ? argc : 0;
  return (struct parse){ count, check_read (call, argv, count * sizeof *argv),
                         ptsan_plain_pointers (scratch, argv, count) };
}

/* Finish PARSE, give optarg the ID of its argument, and return RESULT.  */
static int
end_parse (struct parse parse, int result)
{
  if (parse.plain_argv == parse.argv)
    return result;
  follow_order (parse.argv, parse.plain_argv, parse.count);
  if (optarg && optind > 0 && (size_t)optind <= parse.count)
    optarg = retag_if_inside (optarg, parse.argv[optind - 1]);
  return result;
}

static const struct option *
plain_options (struct ptsan_call call, struct scratch *scratch,
               const struct option *options)
{
  static const struct layout layout
      = { sizeof *options,
          2,
          { offsetof (struct option, name), offsetof (struct option, flag) } };
  if (!options)
    return NULL;
  size_t count = 0;
  while (STRIP (options)[count].name)
    check_read (call, options, ++count * sizeof *options + sizeof (char *));
  return ptsan_plain_structures (scratch, options, count + 1, &layout);
}

#define SHORT_GETOPT(name)                                                    \
  INTERCEPTOR (int, name, int argc, char **argv, const char *letters)         \
  {                                                                           \
    SCRATCH (scratch, USUAL_SCRATCH_SIZE);                                    \
    struct parse parse = begin_parse (CALL, &scratch, argc, argv);            \
    return end_parse (parse, real_##name (argc, parse.plain_argv,             \
                                          check_string (CALL, letters)));     \
  }

#define LONG_GETOPT(name)                                                     \
  INTERCEPTOR (int, name, int argc, char **argv, const char *letters,         \
               const struct option *options, int *index)                      \
  {                                                                           \
    SCRATCH (scratch, 4 * USUAL_SCRATCH_SIZE);                                \
    struct parse parse = begin_parse (CALL, &scratch, argc, argv);            \
    return end_parse (                                                        \
        parse, name (argc, parse.plain_argv, check_string (CALL, letters),    \
                     plain_options (CALL, &scratch, options),                 \
                     check_write (CALL, index, sizeof *index)));              \
  }

SHORT_GETOPT (getopt)
SHORT_GETOPT (__posix_getopt)
LONG_GETOPT (getopt_long)
LONG_GETOPT (getopt_long_only)

INTERCEPTOR (int, getsubopt, char **rest, char *const *tokens, char **value)
{
  rest = check_write (CALL, rest, sizeof *rest);
  value = check_write (CALL, value, sizeof *value);
  char *text = *rest;
  char *next = check_string (CALL, text);
  bool is_empty = !*next;

  SCRATCH (scratch, USUAL_SCRATCH_SIZE);
  int index
      = getsubopt (&next, ptsan_plain_strings (CALL, &scratch, tokens), value);
  *rest = ptsan_retag (next, text);
  if (!is_empty)
    *value = ptsan_retag (*value, text);
  return index;
}
