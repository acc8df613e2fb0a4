/* What generated programs are written with.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_SUPPORT_H
#define PTSAN_SUPPORT_H

#include "batch.h"

#include <stdint.h>
#include <stdlib.h>

struct record
{
  uint32_t f0;
  uint16_t f1, f2;
  uint32_t f3;
};

static inline __attribute__ ((always_inline)) long
hide (long value)
{
  __asm__("" : "+r"(value));
  return value;
}

/* Keeps the stores to OBJECT from being dead, and is not taken for a free.  */
#define KEEP(object) __asm__ volatile("" : : "m"(*(char (*)[]) (object)))

static __attribute__ ((noipa)) void
fill (void *object, size_t size)
{
  for (size_t i = 0; i < size; i++)
    ((uint8_t *)object)[i] = i * 7 + 1;
}

static __attribute__ ((noipa)) uint64_t
digest (const void *object, size_t size)
{
  uint64_t sum = 0;
  for (size_t i = 0; i < size; i++)
    sum = sum * 31 + ((const uint8_t *)object)[i];
  return sum;
}

static __attribute__ ((noinline)) void
harmless (void)
{
  __asm__ volatile("");
}

static __attribute__ ((noinline)) void
release (void *object)
{
  free (object);
}

static void (*volatile releaser) (void *) = release;

#endif /* PTSAN_SUPPORT_H */
