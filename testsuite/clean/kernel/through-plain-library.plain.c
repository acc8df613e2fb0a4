#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

void
library_print (const char *format, va_list list)
{
  vfprintf (stdout, format, list);
}

int
library_write (char **holder)
{
  return write (STDOUT_FILENO, *holder, strlen (*holder)) < 0;
}

int
library_run (char **argv)
{
  return execvp (argv[0], argv);
}
