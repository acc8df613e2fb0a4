/* What the unit tests share: an assertion and seeded random numbers.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_UNIT_H
#define PTSAN_UNIT_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Fail the test unless CONDITION holds.  The other arguments are a printf
   format and its values, which say what was being tried.  */
#define REQUIRE(condition, ...)                                               \
  do                                                                          \
    if (!(condition))                                                         \
      {                                                                       \
        fprintf (stderr, "%s:%d: not true: %s: ", __FILE__, __LINE__,         \
                 #condition);                                                 \
        fprintf (stderr, __VA_ARGS__);                                        \
        fputc ('\n', stderr);                                                 \
        exit (EXIT_FAILURE);                                                  \
      }                                                                       \
  while (0)

/* Return a number below LIMIT, and advance *STATE, which may start at any
   value.  */
static inline uint32_t
random_below (uint64_t *state, uint32_t limit)
{
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return (*state >> 32) * limit >> 32;
}

#endif /* PTSAN_UNIT_H */
