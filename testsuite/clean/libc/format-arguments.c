/* Formats of every shape find their pointers, and leave a va_list fit for
   another use.  */
// expect: clean
// flags: -w

#define _GNU_SOURCE
#include <errno.h>
#include <error.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

static void
print_twice (const char *format, ...)
{
  va_list list;
  for (int i = 0; i < 2; i++)
    {
      va_start (list, format);
      vprintf (format, list);
      va_end (list);
    }
}

static void
name_nothing (void)
{
}

int
main (void)
{
  char *word = strdup ("word"), line[64], *made;
  short count;
  print_twice ("%Lf %s %f %*.*s %c %s %s %s %s%hn %%s\n", 1.0L, word, 2.0, 6,
               2, word, 'c', word, word, word, word, &count);
  print_twice ("%4$s %3$Lg %1$.*2$s %4$s %5$d\n", word, 3, 0.5L, word + 1,
               count);

  sprintf (line, "%s", word);
  // cppcheck-suppress sprintfOverlappingData
  sprintf (line, "%s and more", line);
  wchar_t wide[32];
  swprintf (wide, 32, L"%s %ls", line, L"wide");
  // cppcheck-suppress nullPointer
  if (asprintf (&made, "%ls %s", wide, (char *)NULL) < 0)
    return 1;
  puts (made);

  /* An address is printed without its ID.  */
  unsigned long address;
  sprintf (line, "%p", (void *)word);
  sscanf (line, "%lx", &address);
  printf ("%lu\n", address >> 48);

  char set[3], *allocated;
  long double real;
  int used, untouched = -1;
  printf ("%d\n", sscanf ("]a 9 2.5 tail", "%2[]a] %*d %Lf %9ms%n %d", set,
                          &real, &allocated, &used, &untouched));
  printf ("%s %Lg %s %d %d\n", set, real, allocated, used, untouched);

  dup2 (STDOUT_FILENO, STDERR_FILENO);
  error_print_progname = name_nothing;
  error (0, ENOENT, "%s %600s", word, made);
  return 0;
}
