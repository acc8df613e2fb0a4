/* The coming and going of checked executables and shared libraries.
   SPDX-License-Identifier: MIT

   A module's destructors cannot tell dlclose from exit, after which other
   threads and destructors still use its globals.  So nothing is done then;
   instead the runtime looks for modules that have gone, after dlclose and
   before each registration.  */

#include "module.h"

#include <dlfcn.h>
#include <errno.h>

#include "extents.h"
#include "globals.h"
#include "output.h"
#include "site.h"
#include "start.h"
#include "strict.h"
#include "system.h"

#define MAX_MODULES 4096

struct module
{
  struct ptsan_range extent; /* Empty in an unused element.  */
  const void *anchor;        /* An address in the module.  */
  /* What the dynamic linker says of ANCHOR.  */
  const void *link_map, *map_start, *map_end;
  /* An element of its globals that was tagged, or null.  In a fresh copy at
     the same address it is plain again.  */
  const struct ptsan_global *witness;
};

static uint32_t lock;
static struct module modules[MAX_MODULES] PTSAN_BULKY;
static unsigned module_count;

bool
ptsan_is_in_module (uint64_t address)
{
  struct dl_find_object found;
  return _dl_find_object ((void *)address, &found) == 0;
}

static bool
is_loaded (const struct module *module)
{
  struct dl_find_object found;
  if (_dl_find_object ((void *)module->anchor, &found) != 0)
    return !module->link_map;
  return found.dlfo_link_map == module->link_map
         && found.dlfo_map_start == module->map_start
         && found.dlfo_map_end == module->map_end;
}

bool
ptsan_record_is_loaded (const uint8_t *record)
{
  for (unsigned i = 0; i < PTSAN_LOAD (module_count); i++)
    if (ptsan_range_has (modules[i].extent, (uint64_t)record))
      return is_loaded (&modules[i]);
  return false;
}

/* Forget the modules that are gone, which happened at SITE.  One that overlaps
   ARRIVING is gone too, however alike the two are.  */
static void
forget_unloaded (struct ptsan_range arriving, uint64_t site)
{
  for (unsigned i = 0; i < module_count; i++)
    {
      struct ptsan_range extent = modules[i].extent;
      if (extent.end
          && (!is_loaded (&modules[i])
              || (extent.start < arriving.end && arriving.start < extent.end)))
        {
          modules[i].extent = (struct ptsan_range){ 0, 0 };
          ptsan_globals_unload (extent, site);
          ptsan_forget_extents ();
        }
    }
}

/* Whether this very copy of MODULE, at ANCHOR, has been registered.  */
static bool
is_registered (const struct ptsan_module *module, const void *anchor)
{
  for (unsigned i = 0; i < module_count; i++)
    if (modules[i].extent.end && modules[i].anchor == anchor)
      return modules[i].witness >= module->globals
             && modules[i].witness < module->globals_end
             && ptsan_id_of (ptsan_global_address (modules[i].witness));
  return false;
}

static void
remember (const struct ptsan_module *module, const void *anchor,
          struct ptsan_range extent)
{
  unsigned i = 0;
  while (i < module_count && modules[i].extent.end)
    i++;
  if (i == MAX_MODULES)
    ptsan_fatal ("more than %d checked modules are loaded", MAX_MODULES);

  struct dl_find_object found;
  if (_dl_find_object ((void *)anchor, &found) != 0)
    found = (struct dl_find_object){ 0 };
  const struct ptsan_global *witness = module->globals;
  while (witness != module->globals_end
         && !ptsan_id_of (ptsan_global_address (witness)))
    witness++;
  modules[i] = (struct module){
    extent,
    anchor,
    found.dlfo_link_map,
    found.dlfo_map_start,
    found.dlfo_map_end,
    witness != module->globals_end ? witness : NULL,
  };
  if (i == module_count)
    PTSAN_STORE (module_count, i + 1);
}

PTSAN_PUBLIC void
PTSAN_REGISTER_MODULE (const struct ptsan_module *module)
{
  int saved_errno = errno;
  ptsan_start ();
  unsigned modes = 0;
  for (const uint8_t *mode = module->modes; mode != module->modes_end; mode++)
    modes |= *mode;
  ptsan_enter_modes (modes);

  const void *anchor = module->modes ? (const void *)module->modes
                                     : (const void *)module->globals;
  struct ptsan_range extent = ptsan_module_extent ((uint64_t)anchor);
  ptsan_lock (&lock);
  if (anchor && !is_registered (module, anchor))
    {
      forget_unloaded (extent, 0);
      ptsan_globals_register (module);
      ptsan_layout_changed ();
      remember (module, anchor, extent);
    }
  ptsan_unlock (&lock);
  errno = saved_errno;
}

uint64_t
ptsan_define_library_global (uint64_t address, uint64_t size)
{
  uint64_t mask = ptsan_hold_signals ();
  ptsan_lock (&lock);
  unsigned id = ptsan_globals_define (address, size);
  ptsan_unlock (&lock);
  ptsan_release_signals (mask);
  return ptsan_with_id (address, id);
}

PTSAN_PUBLIC int
__ptsan_dlclose (void *handle)
{
  int result = dlclose (ptsan_plain (handle));
  uint64_t site = ptsan_site (PTSAN_CALLER);
  ptsan_lock (&lock);
  forget_unloaded ((struct ptsan_range){ 0, 0 }, site);
  ptsan_unlock (&lock);
  return result;
}
