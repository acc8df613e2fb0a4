/* Branches that settle a test early.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_SHORTCUTS_H
#define PTSAN_SHORTCUTS_H

#include "builder.h"

namespace ptsan
{

/* The edge that TEST, which is for equality or inequality, takes if its
   operands are EQUAL.  */
edge outcome_of (const gcond *test, bool equal);

/* Before TEST, run SETUP and branch on LEFT CODE RIGHT to where TEST's edge
   SHORTCUT leads.  This leaves dominators and loops to be repaired.  */
void add_shortcut (gcond *test, edge shortcut, tree_code code, tree left,
                   tree right, profile_probability taken, builder &setup);

} // namespace ptsan

#endif /* PTSAN_SHORTCUTS_H */
