/* Errors that the user has asked to pass over.
   SPDX-License-Identifier: MIT

   A line is KIND:PATTERN, a comment that begins with "#", or blank.  KIND is
   that of a report, and PATTERN is the function, source file or module of any
   frame in its stack.  Both may have "*" for any text.  */

#include "suppressions.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "output.h"
#include "system.h"

#define MAX_FILE (1 << 20)
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define BLANKS " \t\r"

/* A kind and a pattern, each with a NUL after it, for each suppression.  */
static char *rules;
static size_t rules_size;

static const char *const kinds[] = {
  "heap-buffer-overflow",
  "stack-buffer-overflow",
  "global-buffer-overflow",
  "mmap-buffer-overflow",
  "intra-object-overflow",
  "heap-use-after-free",
  "use-after-unmap",
  "use-after-thread-exit",
  "stack-use-after-return",
  "stack-use-after-scope",
  "double-free",
  "bad-free",
  "alloc-dealloc-mismatch",
  "new-delete-type-mismatch",
  "unprotected-access",
  "wild-pointer",
};

/* Whether PATTERN matches all of TEXT.  */
static bool
matches (const char *pattern, const char *text)
{
  const char *after_star = NULL, *retry = NULL;
  while (*text)
    if (*pattern == '*')
      after_star = ++pattern, retry = text;
    else if (*pattern == *text)
      pattern++, text++;
    else if (after_star)
      pattern = after_star, text = ++retry;
    else
      return false;
  return pattern[strspn (pattern, "*")] == '\0';
}

static bool
matches_some_kind (const char *pattern)
{
  for (size_t i = 0; i < PTSAN_COUNT_OF (kinds); i++)
    if (matches (pattern, kinds[i]))
      return true;
  return false;
}

/* Cut the blanks off both ends of TEXT, and return what is left.  */
static char *
trim (char *text)
{
  text += strspn (text, BLANKS);
  size_t length = strlen (text);
  while (length > 0 && strchr (BLANKS, text[length - 1]))
    length--;
  text[length] = '\0';
  return text;
}

/* Add TEXT to the rules.  They overwrite the part of the file that has been
   read, which is never shorter.  */
static void
append (const char *text)
{
  size_t size = strlen (text) + 1;
  memmove (rules + rules_size, text, size);
  rules_size += size;
}

static void
parse_line (char *line, const char *path, unsigned number)
{
  line = trim (line);
  if (!*line || *line == '#')
    return;
  char *colon = strchr (line, ':');
  if (!colon)
    ptsan_fatal ("%s:%u: a suppression is KIND:PATTERN, not '%s'", path,
                 number, line);
  *colon = '\0';
  const char *kind = trim (line), *pattern = trim (colon + 1);
  if (!matches_some_kind (kind))
    ptsan_fatal ("%s:%u: '%s' is not a kind of report", path, number, kind);
  if (!*pattern)
    ptsan_fatal ("%s:%u: the pattern is missing", path, number);
  append (kind);
  append (pattern);
}

/* Read the file at PATH into RULES, as a string.  */
static void
read_file (const char *path)
{
  if (!rules && !(rules = ptsan_map_pages (MAX_FILE + 1)))
    ptsan_fatal ("no memory for the suppressions in %s", path);
  int file = open (path, O_RDONLY | O_CLOEXEC);
  size_t size = 0;
  ssize_t got = -1;
  while (file >= 0
         && (got = read (file, rules + size, MAX_FILE + 1 - size)) > 0)
    size += got;
  if (got < 0)
    ptsan_fatal ("cannot read the suppressions in %s: %s", path,
                 strerrordesc_np (errno));
  close (file);
  if (size > MAX_FILE)
    ptsan_fatal ("%s: a file of suppressions may have up to 1 MiB", path);
  if (memchr (rules, '\0', size))
    ptsan_fatal ("%s: suppressions must be text in UTF-8", path);
  rules[size] = '\0';
}

void
ptsan_suppressions_load (const char *path)
{
  rules_size = 0;
  if (!*path)
    return;
  read_file (path);
  char *rest = rules;
  if (strncmp (rest, BYTE_ORDER_MARK, strlen (BYTE_ORDER_MARK)) == 0)
    rest += strlen (BYTE_ORDER_MARK);
  const char *ending = strchr (rest, '\n') ? "\n" : "\r";
  for (unsigned number = 1; rest; number++)
    parse_line (strsep (&rest, ending), path, number);
}

/* Whether PATTERN matches PATH, which may be null, or its last components.  */
static bool
matches_path (const char *pattern, const char *path)
{
  while (path && !matches (pattern, path))
    if ((path = strchr (path, '/')))
      path++;
  return path != NULL;
}

struct search
{
  const char *kind;
  bool found;
};

static void
search_frame (const struct ptsan_frame *frame, void *data)
{
  struct search *search = data;
  for (const char *kind = rules; kind < rules + rules_size;)
    {
      const char *pattern = strchr (kind, '\0') + 1;
      if (matches (kind, search->kind)
          && ((frame->function && matches (pattern, frame->function))
              || matches_path (pattern, frame->file)
              || matches_path (pattern, frame->module)))
        search->found = true;
      kind = strchr (pattern, '\0') + 1;
    }
}

bool
ptsan_is_suppressed (const char *kind, const struct ptsan_place *place)
{
  if (!rules_size)
    return false;
  struct ptsan_trace trace;
  struct search search = { kind, false };
  ptsan_trace_capture (&trace, place->pc, PTSAN_MAX_FRAMES);
  ptsan_trace_visit (&trace, place, search_frame, &search);
  return search.found;
}
