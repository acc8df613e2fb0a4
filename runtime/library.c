/* IDs for what the C library and the kernel hand to the program.
   SPDX-License-Identifier: MIT

   These objects are globals without a record, and get their IDs when checked
   code first sees them.  */

#include "library.h"

#include <dlfcn.h>
#include <link.h>
#include <string.h>
#include <sys/auxv.h>

#include "address-map.h"
#include "module.h"

/* Further arguments have the bounds of all the strings together.  */
#define MAX_EXACT_ARGUMENTS 256

struct ptsan_range ptsan_process_block;

static int argument_count;
static char **arguments;

/* The highest of STRING and the strings of VECTOR.  */
static const char *
last_string (const char *string, char **vector)
{
  for (; *vector; vector++)
    if (ptsan_strip (*vector) > (const void *)string)
      string = ptsan_strip (*vector);
  return string;
}

/* glibc passes these to every constructor.  */
__attribute__ ((constructor)) static void
find_process_block (int argc, char **argv)
{
  const char *last = (const char *)getauxval (AT_EXECFN);
  if (!argv || !last)
    return;
  argument_count = argc;
  arguments = argv;
  last = last_string (last_string (last, argv), argv + argc + 1);
  ptsan_process_block
      = (struct ptsan_range){ (uint64_t)argv,
                              (uint64_t)last + strlen (last) + 1 };
}

/* Return the plain ADDRESS with the ID of a global of at least SIZE bytes, or
   as it is if there are no IDs to spare.  */
static uint64_t
define (uint64_t address, size_t size)
{
  unsigned id = ptsan_map_find (address);
  if (ptsan_kind_of (id) == PTSAN_KIND_GLOBAL
      && ptsan_bounds (id)->size >= size)
    return ptsan_with_id (address, id);
  return ptsan_define_library_global (address, size);
}

/* Tag the argument strings where they are.  The first may be overwritten up to
   the end of the environment, as programs do to set their title.  */
static void
tag_arguments (void)
{
  uint64_t first = (uint64_t)arguments[0], end = ptsan_process_block.end;
  if (!ptsan_range_has (ptsan_process_block, first))
    return;
  unsigned all = ptsan_id_of (define (first, end - first));
  for (int i = 0; i < argument_count; i++)
    {
      uint64_t string = (uint64_t)arguments[i];
      if (string < first || string >= end)
        continue;
      arguments[i] = (char *)(i > 0 && i <= MAX_EXACT_ARGUMENTS
                                  ? define (string, strlen (arguments[i]) + 1)
                                  : ptsan_with_id (string, all));
    }
}

/* The size of the ENVIRONMENT vector and of the auxiliary one, which programs
   find by walking on.  unsetenv leaves null pointers between them.  */
static size_t
environment_size (char **environment)
{
  const uint64_t *word = (const uint64_t *)environment;
  while (*word)
    word++;
  while (!*word)
    word++;
  const ElfW (auxv_t) *entry = (const void *)word;
  while (entry->a_type != AT_NULL)
    entry++;
  return (uint64_t)(entry + 1) - (uint64_t)environment;
}

uint64_t
ptsan_library_recover (uint64_t address)
{
  char **environment = arguments + argument_count + 1;
  if (address == (uint64_t)environment)
    return define (address, environment_size (environment));
  if (address != (uint64_t)arguments)
    return address;
  /* An unchecked program would fault on each tagged string.  */
  if (!ptsan_map_find (address)
      && ptsan_record_is_loaded ((const uint8_t *)getauxval (AT_ENTRY)))
    tag_arguments ();
  return define (address, (uint64_t)environment - address);
}

void *
ptsan_library_object (const void *object, size_t size)
{
  uint64_t address = (uint64_t)object;
  if (ptsan_range_has (ptsan_process_block, address)
      || (object && ptsan_is_in_module (address)
          && !ptsan_record_is_loaded (object)))
    return (void *)define (address, size);
  return object ? ptsan_recover (object) : NULL;
}

/* __ptsan_dlsym, if HANDLE is a real one.  Elsewhere a global's first byte
   could as well be the end of the global before it.  */
void *
ptsan_find_symbol (void *handle, const char *name)
{
  void *symbol = dlsym (ptsan_plain (handle), name);
  unsigned id = ptsan_map_find ((uint64_t)symbol);
  return ptsan_kind_of (id) == PTSAN_KIND_GLOBAL && ptsan_slot (id)->record
             ? (void *)ptsan_with_id ((uint64_t)symbol, id)
             : symbol;
}
