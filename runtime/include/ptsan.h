/* The interface of PTSan for programs.
   SPDX-License-Identifier: MIT

   Without the plugin all of this compiles to nothing, and needs no library. */

#ifndef PTSAN_H
#define PTSAN_H

#include <stddef.h>

#ifdef __cplusplus
extern "C"
{
#endif

  /* A program may define this to return options, in the syntax of
     PTSAN_OPTIONS, which overrides them.  It is called before any constructor.
   */
  __attribute__ ((__visibility__ ("default"))) const char *
  __ptsan_default_options (void);

#ifdef __SANITIZE_PTSAN__
  void *__ptsan_block_begin (void *, size_t);
  void *__ptsan_block_end (void *);
  size_t __ptsan_untag (const void *);
  int __ptsan_get_bounds (const void *, void **, size_t *);
  void __ptsan_check_range (const void *, size_t, int);
#define PTSAN_CHOOSE_(checked, plain) (checked)
#else
#define PTSAN_CHOOSE_(checked, plain) (plain)
#endif

#define PTSAN_FUNCTION_                                                       \
  static __inline__ __attribute__ ((__always_inline__, __unused__))

  /* For a pool or arena allocator: make the SIZE bytes at BLOCK an object with
     an ID of its own, and return the pointer to hand out.  Each block must be
     ended, even if its whole arena is freed, or its ID is lost.  */
  PTSAN_FUNCTION_ void *
  ptsan_block_begin (void *block, size_t size)
  {
    return PTSAN_CHOOSE_ (__ptsan_block_begin (block, size),
                          ((void)size, block));
  }

  /* End BLOCK, which ptsan_block_begin returned, so that any use of it is an
     error.  Return it as a pointer into its arena again.  */
  PTSAN_FUNCTION_ void *
  ptsan_block_end (void *block)
  {
    return PTSAN_CHOOSE_ (__ptsan_block_end (block), block);
  }

  /* POINTER without its ID: for hardware, the kernel, or code that packs bits
     above an address.  Accesses through the result are not checked.  */
  PTSAN_FUNCTION_ void *
  ptsan_untag (const void *pointer)
  {
    return (void *)PTSAN_CHOOSE_ (__ptsan_untag (pointer), (size_t)pointer);
  }

  /* If POINTER has the ID of a live object, set *START and *SIZE to that
     object and return 1.  Else return 0.  */
  PTSAN_FUNCTION_ int
  ptsan_get_bounds (const void *pointer, void **start, size_t *size)
  {
    return PTSAN_CHOOSE_ (__ptsan_get_bounds (pointer, start, size),
                          ((void)pointer, (void)start, (void)size, 0));
  }

  /* Report an error unless the SIZE bytes at POINTER may be read, or written.
   */
  PTSAN_FUNCTION_ void
  ptsan_check_read (const void *pointer, size_t size)
  {
    PTSAN_CHOOSE_ (__ptsan_check_range (pointer, size, 0),
                   ((void)pointer, (void)size));
  }

  PTSAN_FUNCTION_ void
  ptsan_check_write (void *pointer, size_t size)
  {
    PTSAN_CHOOSE_ (__ptsan_check_range (pointer, size, 1),
                   ((void)pointer, (void)size));
  }

#undef PTSAN_CHOOSE_
#undef PTSAN_FUNCTION_

#ifdef __cplusplus
}
#endif

#endif /* PTSAN_H */
