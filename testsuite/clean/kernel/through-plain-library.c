/* An unchecked library can hand the program's nested pointers and variable
   arguments on to the kernel.  */
// expect: clean

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void library_print (const char *format, va_list list);
int library_write (char **holder);
int library_run (char **argv);

static void
print (const char *format, ...)
{
  va_list list;
  va_start (list, format);
  library_print (format, list);
  va_end (list);
}

int
main (void)
{
  enum
  {
    LARGE = 20000
  };
  char *large = memset (calloc (LARGE + 1, 1), 'x', LARGE);
  print ("%d %s\n", 1, large);
  fflush (stdout);

  char shell[] = "sh", *script = strdup ("echo spawned\n");
  char *argv[] = { shell, "-c", script, NULL };
  int failed = library_write (&script) || library_run (argv);
  free (script);
  return failed;
}
