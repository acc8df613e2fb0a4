/* What the programs of the matrix are written with.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_SUPPORT_H
#define PTSAN_SUPPORT_H

#include "batch.h"

#include <ptsan.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The size of each array, and a distance at which there is no object.  */
#define SIZE 20
#define FAR (1L << 36)

typedef uint64_t wide __attribute__ ((aligned (1), may_alias));

struct holder
{
  char before[SIZE], middle[SIZE], after[SIZE];
};

static char outside[SIZE];
static char *volatile stored;
static volatile uint64_t sink;

static __attribute__ ((noipa)) long
hide (long value)
{
  return value;
}

/* As far as its callers know, this reads and writes OBJECT.  */
static __attribute__ ((noipa)) void
use (void *object)
{
  (void)object;
}

/* The index that takes FROM to the address of TO.  */
static __attribute__ ((noipa)) long
distance (char *from, char *to)
{
  return (intptr_t)ptsan_untag (to) - (intptr_t)ptsan_untag (from);
}

/* Store and return the address of an array, which is LOCAL or else lasts.  */
static __attribute__ ((noipa)) char *
leak (int local)
{
  char array[SIZE];
  stored = local ? array : outside;
  return stored;
}

#endif /* PTSAN_SUPPORT_H */
