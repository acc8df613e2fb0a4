/* operator new and operator delete, as checked code calls them.
   SPDX-License-Identifier: MIT

   The C++ library's operators are thin wrappers of malloc and free, so the
   runtime does their work itself, and knows which form made each block.  If
   the program replaces any of them, every call is passed on.  All references
   to the C++ library are weak.  */

#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>

#include "allocator.h"
#include "diagnose.h"
#include "heap.h"
#include "options.h"
#include "output.h"

/* Every form takes up to three words, and passing too many does no harm.  */
typedef void *operator_function (uint64_t, uint64_t, uint64_t);

#define PTSAN_OPERATOR(name, frees)                                           \
  extern PTSAN_PUBLIC operator_function name __attribute__ ((weak));
#include "new.def"
#undef PTSAN_OPERATOR

#define LIBRARY "libstdc++.so.6"

static enum {
  UNKNOWN,
  OURS,     /* We do the operators' work.  */
  WRAPPED,  /* They do, unseen, and we give their blocks IDs.  */
  FORWARDED /* They do, and blocks have what IDs they get from malloc.  */
} strategy;

static bool
is_in_library (const void *code)
{
  struct dl_find_object found;
  return _dl_find_object ((void *)code, &found) == 0
         && strstr (found.dlfo_link_map->l_name, LIBRARY);
}

/* Whether FUNCTION is absent or from the shared C++ library.  */
static bool
is_stock (operator_function *function)
{
  return !function || is_in_library (function)
         || is_in_library (ptsan_follow_stubs (function));
}

static PTSAN_COLD void
choose_strategy (void)
{
  bool all_stock = true, any_checked = false;
#define PTSAN_OPERATOR(name, frees)                                           \
  all_stock &= is_stock (name);                                               \
  any_checked |= ptsan_is_checked_function (name);
#include "new.def"
#undef PTSAN_OPERATOR
  if (!ptsan_heap_is_tracked ())
    strategy = FORWARDED;
  else if (all_stock)
    strategy = OURS;
  else
    strategy = ptsan_heap_mode != PTSAN_HEAP_INTERPOSED && !any_checked
                   ? WRAPPED
                   : FORWARDED;
}

/* One call of an operator.  */
struct call
{
  operator_function *function; /* Null if the process has none.  */
  const char *name;
  uint64_t a, b, c;
  const void *pc;
};

/* What the mangled NAME says.  These fold to constants.  */

PTSAN_INLINE bool
is_delete (const char *name)
{
  return name[2] == 'd';
}

PTSAN_INLINE enum ptsan_kind
family_of (const char *name)
{
  return name[3] == 'a' ? PTSAN_KIND_NEW_ARRAY : PTSAN_KIND_NEW;
}

PTSAN_INLINE bool
is_aligned (const char *name)
{
  return __builtin_strstr (name, "align_val_t");
}

PTSAN_INLINE bool
is_sized (const char *name)
{
  return name[sizeof "_ZdlPv" - 1] == 'm';
}

/* The operator that the standard has the form NAME call in the end, if the
   program defines that; else null.  */
static operator_function *
basic_operator (const char *name)
{
  /* By whether it deletes, is aligned, and is for arrays.  */
  operator_function *const basics[2][2][2] = {
    { { _Znwm, _Znam }, { _ZnwmSt11align_val_t, _ZnamSt11align_val_t } },
    { { _ZdlPv, _ZdaPv }, { _ZdlPvSt11align_val_t, _ZdaPvSt11align_val_t } },
  };
  operator_function *const *pair = basics[is_delete (name)][is_aligned (name)];
  return family_of (name) == PTSAN_KIND_NEW_ARRAY && pair[1] ? pair[1]
                                                             : pair[0];
}

/* Find a function for CALL if the process had none at start.  The linker may
   have left out the C++ library, or a program in C may have loaded it since.
 */
static void
complete_call (struct call *call)
{
  if (call->function)
    return;
  if ((call->function = basic_operator (call->name)))
    {
      if (is_delete (call->name) && is_sized (call->name))
        call->b = call->c;
      return;
    }
#ifndef PTSAN_STATIC
  void *library = dlopen (LIBRARY, RTLD_LAZY | RTLD_NOLOAD);
  if (library)
    {
      call->function = dlsym (library, call->name);
      dlclose (library);
    }
#endif
}

/* malloc, or the like, for the form NAME of operator new.  */
PTSAN_INLINE void *
allocate (const char *name, size_t size, size_t alignment)
{
  return is_aligned (name) ? ptsan_next.memalign (alignment, size)
                           : ptsan_next.malloc (size);
}

/* Have the real operator new do CALL, and return the block tagged.  When we
   have run out of memory, it calls the new-handler or throws.  */
static void *
forward_new (const struct call *call)
{
  operator_function *function = call->function;
  void *block;
  if (function)
    block = function (call->a, call->b, call->c);
  else if (!(block = is_aligned (call->name) ? aligned_alloc (call->b, call->a)
                                             : malloc (call->a))
           && !strstr (call->name, "nothrow"))
    {
      ptsan_note ("operator new cannot allocate %lu bytes, and the C++ "
                  "library's operator is not there to throw",
                  call->a);
      abort ();
    }
  if (strategy == FORWARDED || ptsan_heap_mode == PTSAN_HEAP_INTERPOSED)
    return ptsan_recover (block);
  return ptsan_heap_track (ptsan_strip (block), call->a, PTSAN_KIND_HEAP,
                           call->pc);
}

/* Have the real operator delete do CALL.  */
static void
forward_delete (const struct call *call)
{
  void *block = (void *)call->a;
  unsigned id = ptsan_id_of (call->a);
  if (strategy == WRAPPED)
    block = ptsan_heap_untrack (block, family_of (call->name), call->pc);
  else if (ptsan_is_heap_kind (ptsan_kind_of (id)) && !ptsan_slot (id)->busy)
    {
      ptsan_diagnose_free (call->a, family_of (call->name), call->pc);
      return;
    }
  operator_function *function = call->function;
  if (function)
    function ((uint64_t)ptsan_argument_for (function, block), call->b,
              call->c);
  else
    free (ptsan_argument_for (free, block));
}

static PTSAN_NOINLINE void *
forward (operator_function *function, const char *name, uint64_t a, uint64_t b,
         uint64_t c, const void *pc)
{
  struct call call = { function, name, a, b, c, pc };
  complete_call (&call);
  if (!is_delete (name))
    return forward_new (&call);
  forward_delete (&call);
  return NULL;
}

/* Report it if POINTER is a block from FAMILY, but not one of SIZE bytes.  */
static PTSAN_NOINLINE void
check_size (uint64_t pointer, size_t size, enum ptsan_kind family,
            const void *pc)
{
  size_t actual;
  pointer = ptsan_whole (pointer);
  if (ptsan_heap_block (pointer, &actual) == family && size != actual
      && ptsan_options.new_delete_type_mismatch)
    ptsan_diagnose_delete_size (pointer, size, pc);
}

PTSAN_INLINE void
delete_block (const char *name, uint64_t pointer, size_t size, const void *pc)
{
  const struct ptsan_bounds *bounds = ptsan_bounds (ptsan_id_of (pointer));
  if (is_sized (name) && PTSAN_UNLIKELY (pointer + size - 1 != bounds->last))
    check_size (pointer, size, family_of (name), pc);
  ptsan_heap_release ((void *)pointer, family_of (name), pc);
}

PTSAN_INLINE void *
perform (operator_function *function, const char *name, uint64_t a, uint64_t b,
         uint64_t c, const void *pc)
{
  if (PTSAN_UNLIKELY (strategy == UNKNOWN))
    choose_strategy ();
  if (PTSAN_LIKELY (strategy == OURS))
    {
      if (is_delete (name))
        {
          delete_block (name, a, b, pc);
          return NULL;
        }
      void *block = ptsan_heap_supply (a, is_aligned (name) ? b : 1, false,
                                       family_of (name), pc);
      if (block)
        return block;
      block = allocate (name, a, b);
      if (PTSAN_LIKELY (block))
        return ptsan_heap_track (block, a, family_of (name), pc);
    }
  return forward (function, name, a, b, c, pc);
}

#define PTSAN_OPERATOR(name, frees)                                           \
  PTSAN_PUBLIC void *__ptsan_##name (uint64_t a, uint64_t b, uint64_t c)      \
  {                                                                           \
    return perform (name, #name, a, b, c, PTSAN_CALLER);                      \
  }
#include "new.def"
