/* Base-pointer analysis: where each pointer gets its ID from.

   In

     q_1 = p_0 + 8;
     r_2 = PHI <q_1, r_3>;
     r_3 = &MEM[r_2].next;

   all three names have the origin p_0.  An origin is an object whose address
   was taken, or a name that is not derived from one other: a parameter, a
   load, a call's result, a PHI of different origins.  It dominates the
   pointers that have it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_ORIGINS_H
#define PTSAN_ORIGINS_H

#include "analysis/references.h"

namespace ptsan
{

class origins
{
public:
  /* Analyze the current function.  */
  origins ();

  /* The origin of POINTER, which is POINTER itself if nothing better is
     known.  */
  tree of (tree pointer) const;

private:
  tree current (tree pointer) const;
  tree derive (gimple *stmt, tree result) const;
  bool update (gimple *stmt, tree result);

  /* By SSA version; null while nothing is known.  */
  std::vector<tree> m_origins;
};

/* The pointer that STMT adds an offset to, or copies, or null.  */
tree derived_from (const gimple *stmt);

/* Where the result of such a STMT points, as a range of no bytes.  */
byte_range derived_place (const gimple *stmt);

/* The variable, constant or pointer that the ADDR_EXPR ADDRESS starts
   from.  */
tree address_root (tree address);

/* The object whose first byte ORIGIN stands for, tagged or plain, or null.  */
tree origin_object (tree origin);

/* What a walk back through definitions makes of one value.  */
struct source_step
{
  /* Whether the value is acceptable.  */
  bool good;
  /* The value that it comes from, or null if the walk ends here.  */
  tree next;
};

/* Walk back from POINTER, through PHIs and wherever STEP leads, and return
   whether STEP found all values good.  It sees each once, with the statement
   that uses it, or null for POINTER.  It is not asked about the results
   of ordinary PHIs, nor about STOP, where the walk ends.  Too long a walk
   fails.  */
bool all_sources_p (tree pointer, tree stop,
                    const std::function<source_step (tree, gimple *)> &step);

} // namespace ptsan

#endif /* PTSAN_ORIGINS_H */
