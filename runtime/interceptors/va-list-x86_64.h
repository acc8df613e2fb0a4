/* The va_list of x86-64.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_INTERCEPTORS_VA_LIST_X86_64_H
#define PTSAN_INTERCEPTORS_VA_LIST_X86_64_H

/* A va_list parameter is a pointer, which checked code may have tagged.  */
#define PLAIN_VA_LIST(list) STRIP (list)

/* Whether the argument WORD is what passing *LIST to a function gives.  */
static inline bool
is_passed_list (const void *word, const va_list *list)
{
  return word == *list;
}

/* Consume an integer or pointer from *LIST, and return where it lies.  */
static inline void **
next_word_slot (va_list *list)
{
  const unsigned register_bytes = 6 * sizeof (void *);
  void *slot = (*list)->gp_offset < register_bytes
                   ? (char *)(*list)->reg_save_area + (*list)->gp_offset
                   : (*list)->overflow_arg_area;
  (void)va_arg (*list, void *);
  return slot;
}

#endif /* PTSAN_INTERCEPTORS_VA_LIST_X86_64_H */
