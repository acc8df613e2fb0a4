/* Attributes and small helpers for the whole core.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_COMMON_H
#define PTSAN_COMMON_H

#include "access.h"

#define PTSAN_PUBLIC __attribute__ ((visibility ("default")))
#define PTSAN_HIDDEN __attribute__ ((visibility ("hidden")))
#define PTSAN_INLINE static inline __attribute__ ((always_inline))
#define PTSAN_NOINLINE __attribute__ ((noinline))
#define PTSAN_COLD __attribute__ ((cold, noinline))

/* For a large array of zeros, which would spread the small variables over more
   pages.  */
#define PTSAN_BULKY __attribute__ ((section (".bss.bulky")))

#define PTSAN_LIKELY(condition) __builtin_expect (!!(condition), 1)
#define PTSAN_UNLIKELY(condition) __builtin_expect (!!(condition), 0)
#define PTSAN_COUNT_OF(array) (sizeof (array) / sizeof *(array))
#define PTSAN_CALLER __builtin_return_address (0)

/* Accesses to what other threads or signal handlers also touch.  */
#define PTSAN_LOAD(place) __atomic_load_n (&(place), __ATOMIC_ACQUIRE)
#define PTSAN_STORE(place, value)                                             \
  __atomic_store_n (&(place), (value), __ATOMIC_RELEASE)
#define PTSAN_ADD(place, amount)                                              \
  __atomic_add_fetch (&(place), (amount), __ATOMIC_RELAXED)

typedef uint32_t __attribute__ ((aligned (1), may_alias)) ptsan_unaligned32;
typedef uint64_t __attribute__ ((aligned (1), may_alias)) ptsan_unaligned64;

#if defined __x86_64__
#include "arch/x86_64/arch.h"
#elif defined __aarch64__
#include "arch/aarch64/arch.h"
#else
#error "the PTSan runtime does not support this processor"
#endif

PTSAN_INLINE uint64_t
ptsan_address_of (uint64_t pointer)
{
  return pointer & PTSAN_ADDRESS_MASK;
}

/* The size of COUNT elements of SIZE bytes, or SIZE_MAX if that is more.  */
PTSAN_INLINE size_t
ptsan_array_size (size_t count, size_t size)
{
  return __builtin_mul_overflow (count, size, &size) ? SIZE_MAX : size;
}

/* The plain ADDRESS with ID.  */
PTSAN_INLINE uint64_t
ptsan_with_id (uint64_t address, unsigned id)
{
  return address | (uint64_t)id << PTSAN_ID_SHIFT;
}

/* Whether ID is that of an object with bounds.  */
PTSAN_INLINE bool
ptsan_is_real_id (unsigned id)
{
  return id - 1 < PTSAN_ID_COUNT - 2 && id != PTSAN_DEFAULT_ID;
}

#endif /* PTSAN_COMMON_H */
