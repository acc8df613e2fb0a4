/* Where the source's integers come from, before inlining.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_WORDS_H
#define PTSAN_WORDS_H

#include "ir.h"

namespace ptsan
{

/* Where an integer may have come from.  */
struct word_sources
{
  bool cast = false;
  bool foreign_word = false;
  /* A bit for each of the current function's first parameters.  */
  uint32_t parameters = 0;

  void
  operator|= (const word_sources &other)
  {
    cast |= other.cast;
    foreign_word |= other.foreign_word;
    parameters |= other.parameters;
  }
};

/* Those of VALUE, which has none unless it is as wide as a pointer.  */
word_sources sources_of (tree value);

/* The current function may return VALUE.  A function is mostly seen before its
   callers.  */
void note_returned_word (tree value);

} // namespace ptsan

#endif /* PTSAN_WORDS_H */
