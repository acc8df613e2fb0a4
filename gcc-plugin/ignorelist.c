/* Ignore lists, in the syntax of Clang's special-case lists.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#define _GNU_SOURCE 1

#include "ignorelist.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r\v\f"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* A pattern stands for at most two to this power of others.  */
#define MAX_COMMAS 12

struct ignore_rule
{
  struct ignore_rule *older;
  const char *kind;
  bool ignores;
  char pattern[];
};

static const char *const kinds[] = { "fun", "src", "mainfile", "global" };

static char *
trim (char *text)
{
  text += strspn (text, BLANKS);
  size_t length = strlen (text);
  while (length && strchr (BLANKS, text[length - 1]))
    text[--length] = '\0';
  return text;
}

/* Whether NAME matches PATTERN, a glob in which {a,b} is either.  */
static bool
matches (const char *pattern, const char *name)
{
  const char *opening = strchr (pattern, '{');
  const char *closing = opening ? strchr (opening, '}') : NULL;
  if (!closing)
    return fnmatch (pattern, name, 0) == 0;
  bool found = false;
  for (const char *choice = opening + 1; !found && choice <= closing;)
    {
      int length = strcspn (choice, ",}");
      char *chosen;
      if (asprintf (&chosen, "%.*s%.*s%s", (int)(opening - pattern), pattern,
                    length, choice, closing + 1)
          < 0)
        return false;
      found = matches (chosen, name);
      free (chosen);
      choice += length + 1;
    }
  return found;
}

/* Read the section header LINE, and set *APPLIES.  */
static const char *
parse_section (char *line, bool *applies)
{
  size_t length = strlen (line);
  if (line[length - 1] != ']')
    return "a section's name must end with ]";
  line[length - 1] = '\0';
  *applies = false;
  for (char *rest = line + 1; rest;)
    *applies |= matches (trim (strsep (&rest, "|")), "ptsan");
  return NULL;
}

static const char *
parse_rule (struct ignore_list *list, char *line, bool applies)
{
  const char *name = trim (strsep (&line, ":"));
  if (!line)
    return "expected KIND:PATTERN, as in fun:main or src:*/legacy/*";
  const char *pattern = trim (strsep (&line, "="));
  const char *category = line ? trim (line) : "";
  if (!*pattern)
    return "the pattern is empty";

  /* Other sections and categories are for other sanitizers.  */
  bool ignores = !*category || strcmp (category, "skip") == 0;
  if (!applies || (!ignores && strcmp (category, "sanitize") != 0))
    return NULL;
  for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
    if (strcmp (name, kinds[i]) == 0)
      {
        struct ignore_rule *rule
            = malloc (sizeof *rule + strlen (pattern) + 1);
        if (!rule)
          return "out of memory";
        *rule = (struct ignore_rule){ list->newest, kinds[i], ignores };
        strcpy (rule->pattern, pattern);
        list->newest = rule;
        return NULL;
      }
  return "the kind must be fun, src, mainfile or global";
}

static const char *
parse_line (struct ignore_list *list, char *line, bool *applies)
{
  /* A comment begins a line, or follows a blank.  */
  for (char *mark = line; (mark = strchr (mark, '#')); mark++)
    if (mark == line || strchr (BLANKS, mark[-1]))
      {
        *mark = '\0';
        break;
      }
  line = trim (line);
  unsigned commas = 0;
  for (const char *c = line; *c; c++)
    commas += *c == ',';
  if (commas > MAX_COMMAS && strchr (line, '{'))
    return "too many alternatives; use several lines";
  if (!*line)
    return NULL;
  return *line == '[' ? parse_section (line, applies)
                      : parse_rule (list, line, *applies);
}

const char *
ignore_list_add (struct ignore_list *list, const char *text, size_t size,
                 unsigned *line)
{
  *line = 1;
  if (memchr (text, '\0', size))
    return "the file has NUL bytes; save it as UTF-8 text";
  char *copy = strndup (text, size), *rest = copy;
  if (!copy)
    return "out of memory";
  if (strncmp (rest, BYTE_ORDER_MARK, strlen (BYTE_ORDER_MARK)) == 0)
    rest += strlen (BYTE_ORDER_MARK);
  const char *ending = strchr (rest, '\n') ? "\n" : "\r";
  const char *problem = NULL;
  bool applies = true;
  while (rest
         && !(problem = parse_line (list, strsep (&rest, ending), &applies)))
    ++*line;
  free (copy);
  return problem;
}

bool
ignore_list_matches (const struct ignore_list *list, const char *kind,
                     const char *name)
{
  for (const struct ignore_rule *rule = list->newest; rule; rule = rule->older)
    if (strcmp (rule->kind, kind) == 0 && matches (rule->pattern, name))
      return rule->ignores;
  return false;
}

void
ignore_list_clear (struct ignore_list *list)
{
  while (list->newest)
    {
      struct ignore_rule *rule = list->newest;
      list->newest = rule->older;
      free (rule);
    }
}
