/* The va_list of AArch64.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_INTERCEPTORS_VA_LIST_AARCH64_H
#define PTSAN_INTERCEPTORS_VA_LIST_AARCH64_H

/* A va_list parameter is a structure, of which the caller makes a copy.  */
#define PLAIN_VA_LIST(list) (list)

/* Whether the argument WORD is what passing *LIST to a function gives.  */
static inline bool
is_passed_list (const void *word, const va_list *list)
{
  return __builtin_memcmp (ptsan_strip (word), list, sizeof *list) == 0;
}

/* Consume an integer or pointer from *LIST, and return where it lies.  */
static inline void **
next_word_slot (va_list *list)
{
  void *slot = list->__gr_offs < 0 ? (char *)list->__gr_top + list->__gr_offs
                                   : list->__stack;
  (void)va_arg (*list, void *);
  return slot;
}

#endif /* PTSAN_INTERCEPTORS_VA_LIST_AARCH64_H */
