/* The pointers from which checks measure.

   Accesses at p + 8 and p + 24 both have the anchor p, so that one bounds load
   serves them.  That takes the cold path whenever p itself is outside the
   object, as a stack pointer is that starts at "stack - 1".  So if no check
   touches the element that p points to, the anchor moves up to the lowest
   byte that one does.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/anchors.h"

#include "analysis/references.h"
#include "analysis/spans.h"
#include "builder.h"
#include "markers.h"
#include "options.h"

namespace ptsan
{

namespace
{

const HOST_WIDE_INT max_constant = 1 << 20;

group_anchor
anchor_of (const check_group &group)
{
  if (marker_of (group.first) != marker::check || group.size
      || !options.hoist_bounds)
    return {};
  check_marker check (group.first);
  anchored_address address = find_anchor (check.pointer, check.base, true);
  if (address.pointer != check.base)
    address = find_anchor (check.pointer, check.base, false);
  if (!ssa_p (address.pointer) || abnormal_p (address.pointer)
      || address.constant + group.low < 0)
    return {};
  return { address, check.stays_near || address.pointer == check.base, false };
}

/* Whether OFFSET is beyond the element that POINTER points to.  A pointer to
   bytes says nothing of its elements.  */
bool
later_element_p (tree pointer, HOST_WIDE_INT offset)
{
  tree element = TREE_TYPE (TREE_TYPE (pointer));
  HOST_WIDE_INT size = element ? int_size_in_bytes (element) : 0;
  return size > 1 && offset >= size && offset <= max_constant;
}

/* A new name for POINTER plus OFFSET, which is known wherever POINTER is.  */
tree
moved_pointer (tree pointer, HOST_WIDE_INT offset)
{
  builder code;
  tree moved = make_ssa_name (TREE_TYPE (pointer));
  code.add (
      gimple_build_assign (moved, POINTER_PLUS_EXPR, pointer,
                           fold_convert (sizetype, word_constant (offset))));
  if (SSA_NAME_IS_DEFAULT_DEF (pointer))
    code.insert_at_entry ();
  else
    code.insert_after (SSA_NAME_DEF_STMT (pointer));
  dump_note (nullptr, "moved an anchor");
  return moved;
}

} // namespace

anchored_address
find_anchor (tree pointer, tree stop, bool allowed)
{
  anchored_address found = { pointer, NULL_TREE, 0 };
  while (gassign *def = found.pointer == stop
                            ? nullptr
                            : defining_assignment (found.pointer))
    {
      anchored_address next = found;
      next.pointer = gimple_assign_rhs1 (def);
      tree offset = gimple_assign_rhs2 (def);
      switch (gimple_assign_rhs_code (def))
        {
        case ADDR_EXPR:
          {
            byte_range range = range_at_pointer (next.pointer, NULL_TREE);
            if (range.variable)
              return found;
            next.pointer = range.root;
            next.constant += range.constant;
            break;
          }
        case POINTER_PLUS_EXPR:
          if (TREE_CODE (offset) == INTEGER_CST)
            next.constant += TREE_INT_CST_LOW (offset);
          else if (allowed && !next.variable && !abnormal_p (offset)
                   && forward_offset_p (offset))
            next.variable = offset;
          else
            return found;
          break;
        case SSA_NAME:
        CASE_CONVERT:
          break;
        default:
          return found;
        }
      if (!ssa_p (next.pointer) || !pointer_p (TREE_TYPE (next.pointer))
          || abnormal_p (next.pointer)
          || !IN_RANGE (next.constant, found.constant, max_constant))
        return found;
      found = next;
    }
  return found;
}

std::vector<group_anchor>
choose_anchors (const std::vector<std::unique_ptr<check_group>> &groups)
{
  struct lowest_access
  {
    HOST_WIDE_INT offset = HOST_WIDE_INT_MAX;
    tree pointer = NULL_TREE;
  };
  std::unordered_map<tree, lowest_access> lowest;
  std::vector<group_anchor> anchors;
  for (const std::unique_ptr<check_group> &group : groups)
    {
      anchors.push_back (anchor_of (*group));
      const anchored_address &address = anchors.back ().address;
      HOST_WIDE_INT &offset = lowest[address.pointer].offset;
      offset = std::min (offset, address.constant + group->low);
    }

  for (group_anchor &anchor : anchors)
    {
      tree pointer = anchor.address.pointer;
      lowest_access &first = lowest[pointer];
      if (!pointer || !later_element_p (pointer, first.offset)
          || stmt_ends_bb_p (SSA_NAME_DEF_STMT (pointer)))
        continue;
      if (!first.pointer)
        first.pointer = moved_pointer (pointer, first.offset);
      anchor.address.pointer = first.pointer;
      anchor.address.constant -= first.offset;
      anchor.moved = true;
    }
  return anchors;
}

} // namespace ptsan
