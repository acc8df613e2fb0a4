/* Twins: recovered pointers, as they were before they got their IDs back.

     r_2 = recover (v_1);              the twin of r_2 is v_1,
     q_3 = r_2 + 8;                    that of q_3 is v_1 + 8,
     p_4 = PHI <p_0, r_2>;             and that of p_4 is PHI <p_0, v_1>

   A twin has the same address, and does not wait for a service.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_TWINS_H
#define PTSAN_TWINS_H

#include "ir.h"

namespace ptsan
{

class twins
{
public:
  /* The recover marker that POINTER comes from, or the PHI that carries one's
     result round a loop; or null if POINTER has no twin.  */
  static gimple *source_of (tree pointer);

  /* The twin of POINTER, computed where POINTER is; or else POINTER.  */
  tree of (tree pointer);

private:
  tree of_phi (gphi *phi);

  std::unordered_map<tree, tree> m_known;
};

} // namespace ptsan

#endif /* PTSAN_TWINS_H */
