/* Ignore lists, in the syntax of Clang's special-case lists.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_IGNORELIST_H
#define PTSAN_IGNORELIST_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C"
{
#endif

  struct ignore_rule;

  /* Starts out as zeros.  */
  struct ignore_list
  {
    struct ignore_rule *newest;
  };

  /* Add the rules in the SIZE bytes of TEXT to LIST.  Return null, or else
     what is wrong, with *LINE set to where.  */
  const char *ignore_list_add (struct ignore_list *list, const char *text,
                               size_t size, unsigned *line);

  /* Whether the last rule of KIND ("fun", "src"...) that matches NAME says to
     ignore it.  */
  bool ignore_list_matches (const struct ignore_list *list, const char *kind,
                            const char *name);

  void ignore_list_clear (struct ignore_list *list);

#ifdef __cplusplus
}
#endif

#endif /* PTSAN_IGNORELIST_H */
