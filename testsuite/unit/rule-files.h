/* Random files of KIND:PATTERN lines, for fuzzing the parsers of ignore lists
   and of suppressions.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_RULE_FILES_H
#define PTSAN_RULE_FILES_H

#include <string.h>

#include "unit.h"

#define COUNT_OF(array) (sizeof (array) / sizeof *(array))
#define PICK(random, array) (array)[random_below (random, COUNT_OF (array))]

enum
{
  MAX_RULES = 6,
  MAX_TEXT = 2048
};

struct rule_file
{
  char text[MAX_TEXT];
  size_t size;
  unsigned lines;
  const char *ending;
};

static inline void
put_text (struct rule_file *file, const char *text)
{
  size_t length = strlen (text);
  REQUIRE (file->size + length < MAX_TEXT, "the file is full");
  memcpy (file->text + file->size, text, length + 1);
  file->size += length;
}

static inline void
begin_file (struct rule_file *file, uint64_t *random)
{
  *file = (struct rule_file){ .ending
                              = random_below (random, 2) ? "\n" : "\r\n" };
  if (random_below (random, 2))
    put_text (file, "\xef\xbb\xbf");
}

/* Add a line of WORDS, which end with null, with random blanks around each and
   perhaps after lines that mean nothing.  */
static inline void
put_line (struct rule_file *file, uint64_t *random, const char *const *words)
{
  static const char *const blanks[] = { "", "", " ", "\t", " \t " };
  static const char *const fillers[] = { "", " \t", "#", "  # fun:*", "#*:*" };
  for (unsigned count = random_below (random, 3); count > 0; count--)
    {
      put_text (file, PICK (random, fillers));
      put_text (file, file->ending);
      file->lines++;
    }
  put_text (file, PICK (random, blanks));
  for (; *words; words++)
    {
      put_text (file, *words);
      put_text (file, PICK (random, blanks));
    }
  put_text (file, file->ending);
  file->lines++;
}

/* Overwrite some bytes, often with ones that a parser looks for, and perhaps
   cut the file short.  */
static inline void
damage_file (struct rule_file *file, uint64_t *random)
{
  static const char syntax[] = "\n\r\t :=#*?[]{},|\\\xef";
  for (unsigned count = random_below (random, 8); count > 0; count--)
    file->text[random_below (random, file->size)]
        = random_below (random, 4) ? PICK (random, syntax)
                                   : (char)random_below (random, 256);
  if (random_below (random, 2))
    file->size = random_below (random, file->size);
}

#endif /* PTSAN_RULE_FILES_H */
