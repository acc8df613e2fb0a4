/* Names that cross an abnormal edge may be used only where they already are,
   which would keep every optimization away from an interpreter that jumps to
   computed labels.  An ordinary copy of such a name has no such limit.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "builder.h"
#include "steps.h"

namespace ptsan
{

namespace
{

void
copy_name (tree name)
{
  gimple *def = SSA_NAME_DEF_STMT (name);
  if (SSA_NAME_IS_DEFAULT_DEF (name) || stmt_ends_bb_p (def))
    return;
  gimple *first
      = gsi_stmt (gsi_start_nondebug_after_labels_bb (gimple_bb (def)));
  if (is_a<gphi *> (def) && first && returns_twice_p (first))
    return;
  tree copy = make_ssa_name (TREE_TYPE (name));
  replace_uses (name, copy);
  builder code (def);
  code.add (gimple_build_assign (copy, name));
  code.insert_after (def);
}

} // namespace

void
copy_abnormal_names ()
{
  unsigned count = optimize ? num_ssa_names : 0;
  for (unsigned version = 1; version < count; version++)
    if (tree name = ssa_name (version))
      if (abnormal_p (name) && !virtual_operand_p (name)
          && pointer_p (TREE_TYPE (name)))
        copy_name (name);
}

} // namespace ptsan
