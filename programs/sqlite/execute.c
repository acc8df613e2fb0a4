/* Runs each line of stdin as SQL on a database, and prints the values.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <stdio.h>

#include "sqlite3.h"

static int
print_row (void *unused, int count, char **values, char **names)
{
  for (int i = 0; i < count; i++)
    puts (values[i] ? values[i] : "NULL");
  return 0;
}

int
main (int argc, char **argv)
{
  if (argc != 2)
    {
      fputs ("usage: execute DATABASE\n", stderr);
      return 2;
    }

  sqlite3 *database;
  char line[1024];
  int status = sqlite3_open (argv[1], &database);
  while (status == SQLITE_OK && fgets (line, sizeof line, stdin))
    status = sqlite3_exec (database, line, print_row, NULL, NULL);
  if (status != SQLITE_OK)
    fprintf (stderr, "execute: %s\n", sqlite3_errmsg (database));
  sqlite3_close (database);
  return status != SQLITE_OK;
}
