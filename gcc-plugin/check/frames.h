/* The lifetimes of the IDs of a frame's variables.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_FRAMES_H
#define PTSAN_FRAMES_H

#include "ir.h"

namespace ptsan
{

/* A variable that needs an ID.  */
struct frame_object
{
  tree decl;
  /* The blocks that use the tagged address.  */
  std::vector<basic_block> needed_in;
  /* The tagged address, or a register variable that has it in those blocks,
     once begin_frame_objects has run.  */
  tree tagged;
};

/* Add the markers that begin, close, reopen and end OBJECTS.  */
void begin_frame_objects (std::vector<frame_object> &objects);

} // namespace ptsan

#endif /* PTSAN_FRAMES_H */
