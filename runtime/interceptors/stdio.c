/* Interceptors for streams.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <errno.h>
#include <stdio.h>

#include "stdio.def"

/* The cookie keeps its ID if every function that will get it is checked.  */
INTERCEPTOR (FILE *, fopencookie, void *cookie, const char *mode,
             cookie_io_functions_t functions)
{
  const void *callbacks[]
      = { functions.read, functions.write, functions.seek, functions.close };
  for (size_t i = 0; i < sizeof callbacks / sizeof *callbacks; i++)
    if (callbacks[i])
      cookie = value_for (callbacks[i], cookie);
  return ptsan_recover (
      fopencookie (cookie, check_string (CALL, mode), functions));
}

/* Do as getdelim, which may replace *LINE by a larger block.  */
static ssize_t
read_delimited (struct ptsan_call call, char **line, size_t *size,
                int delimiter, FILE *stream)
{
  line = check_write (call, line, sizeof *line);
  size = check_write (call, size, sizeof *size);
  stream = check_read (call, stream, 1);
  if (!line || !size)
    {
      errno = EINVAL;
      return -1;
    }

  size_t old_size = *line ? *size : 0;
  char *buffer = check_write (call, *line, old_size);
  ssize_t length = getdelim (&buffer, size, delimiter, stream);
  if (buffer != STRIP (*line) || *size != old_size)
    *line = ptsan_recover (buffer);
  return length;
}

INTERCEPTOR (ssize_t, getline, char **line, size_t *size, FILE *stream)
{
  return read_delimited (CALL, line, size, '\n', stream);
}

INTERCEPTOR (ssize_t, getdelim, char **line, size_t *size, int delimiter,
             FILE *stream)
{
  return read_delimited (CALL, line, size, delimiter, stream);
}

INTERCEPTOR_ALIAS (__getdelim, getdelim);

/* The real function cannot be bounded, and a reference to it would make the
   linker warn.  */
INTERCEPTOR (char *, gets, char *line)
{
  size_t length = 0;
  int next;
  while ((next = getchar ()) != EOF && next != '\n')
    {
      char *plain = check_passed (CALL, line, length + 1, true);
      plain[length++] = next;
    }
  if (next == EOF && (length == 0 || !feof (stdin)))
    return NULL;
  char *plain = check_passed (CALL, line, length + 1, true);
  plain[length] = '\0';
  return line;
}
