/* Registering a module's globals and static pointers.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan
// target: x86_64

#include <errno.h>
#include <fcntl.h>

#include "runtime.h"

#define MANY 10000

static char table[24], elsewhere[8], many[MANY][4];
static char *const inside = table + 8, *const past_end = table + 24;
static char *changed = elsewhere;

static const uint8_t small[] = { PTSAN_STORAGE_GLOBAL, 4, 0, 0, 0 };
static const uint8_t large[] = { PTSAN_STORAGE_GLOBAL, 24, 0, 0, 0 };
static const uint8_t mode;
static struct ptsan_global globals[8 + MANY];
static struct ptsan_static_pointer pointers[3];

static void
describe (unsigned index, void *address, const uint8_t *record)
{
  struct ptsan_global *global = &globals[index];
  global->address = (uint64_t)address;
  global->object = record ? record - (uint8_t *)&global->object : 0;
}

static uint64_t
load (char *const *place)
{
  return *(const volatile uint64_t *)place;
}

/* Whether the kernel refuses to write at PLACE.  */
static bool
is_read_only (const void *place)
{
  return read (open ("/dev/zero", O_RDONLY), (void *)place, 1) < 0
         && errno == EFAULT;
}

int
main (void)
{
  describe (0, table, NULL);
  describe (1, table, small);
  describe (2, table, large);
  globals[2].size = 24;
  describe (3, elsewhere, NULL);
  describe (4, NULL, small);
  for (unsigned i = 0; i < MANY; i++)
    describe (5 + i, many[i], small);
  char *const *places[] = { &inside, &past_end, &changed };
  for (unsigned i = 0; i < 3; i++)
    {
      describe (5 + MANY + i, (char *)places[i] - 40, NULL);
      pointers[i].holder
          = (intptr_t)&globals[5 + MANY + i] - (intptr_t)&pointers[i].holder;
      pointers[i].offset = 40;
      pointers[i].global = (intptr_t)globals - (intptr_t)&pointers[i].global;
    }
  struct ptsan_module module = { globals,  globals + 8 + MANY,
                                 pointers, pointers + 3,
                                 &mode,    &mode + 1 };
  PTSAN_REGISTER_MODULE (&module);
  PTSAN_REGISTER_MODULE (&module);

  uint64_t tagged = globals[0].address;
  REQUIRE (ptsan_room ((void *)tagged) == 24, "the largest size counts");
  REQUIRE (globals[1].address == tagged && globals[2].address == tagged,
           "one address has one ID");
  REQUIRE (globals[3].address == (uint64_t)elsewhere, "no definition");
  REQUIRE (globals[4].address == 0, "an undefined weak symbol");
  for (unsigned i = 0; i < MANY; i++)
    REQUIRE (ptsan_room ((void *)globals[5 + i].address) == 4, "global %u", i);

  REQUIRE (load (&inside) == tagged + 8 && load (&past_end) == tagged + 24,
           "static pointers");
  REQUIRE (load (&changed) == (uint64_t)elsewhere, "a pointer that has moved");
  REQUIRE (is_read_only (&inside), "the protection is restored");
  return 0;
}
