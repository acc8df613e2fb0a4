/* Interceptors for functions that show a callback an object in their own
   frames.  A checked callback gets it with an ID, which ends on its return.
   SPDX-License-Identifier: MIT  */

#include "check.h"

#include <ftw.h>
#include <link.h>

/* The callback of ftw ignores the last parameter.  */
typedef int file_visitor (const char *, const struct stat *, int,
                          struct FTW *);

/* The callback of the walk that is running.  Walks take no cookie, and may
   nest or take turns as coroutines, so each puts its own back here.  */
static _Thread_local file_visitor *walking;

static int
visit_file (const char *path, const struct stat *status, int type,
            struct FTW *place)
{
  file_visitor *visit = walking;
  uint64_t loan = 0;
  int result
      = visit (path, ptsan_begin_loan (&loan, status, sizeof *status), type,
               place ? ptsan_begin_loan (&loan, place, sizeof *place) : NULL);
  ptsan_end_loan (&loan);
  walking = visit;
  return result;
}

static int
visit_file_alone (const char *path, const struct stat *status, int type)
{
  return visit_file (path, status, type, NULL);
}

/* The callback to give the library for the program's VISIT: that or RELAY.  */
static void *
begin_walk (void *visit, void *relay)
{
  walking = visit;
  return ptsan_is_checked_function (visit) ? relay : visit;
}

INTERCEPTOR (int, ftw, const char *folder, void *visit, int descriptors)
{
  return ftw (check_string (CALL, folder),
              begin_walk (visit, visit_file_alone), descriptors);
}

INTERCEPTOR (int, nftw, const char *folder, void *visit, int descriptors,
             int flags)
{
  return nftw (check_string (CALL, folder), begin_walk (visit, visit_file),
               descriptors, flags);
}

INTERCEPTOR_ALIAS (ftw64, ftw);
INTERCEPTOR_ALIAS (nftw64, nftw);

struct module_walk
{
  int (*visit) (struct dl_phdr_info *, size_t, void *);
  void *cookie;
};

static int
visit_module (struct dl_phdr_info *module, size_t size, void *data)
{
  const struct module_walk *walk = data;
  uint64_t loan = 0;
  int result = walk->visit (ptsan_begin_loan (&loan, module, size), size,
                            walk->cookie);
  ptsan_end_loan (&loan);
  return result;
}

INTERCEPTOR (int, dl_iterate_phdr, void *visit, void *cookie)
{
  if (!ptsan_is_checked_function (visit))
    return dl_iterate_phdr (visit, plain_value (cookie));
  return dl_iterate_phdr (visit_module,
                          &(struct module_walk){ visit, cookie });
}
