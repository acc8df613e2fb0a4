/* Deciding which checks remain.

   Checks are related if their addresses are a constant apart and their bounds
   are the same: those of one variable, or of one base pointer within one
   epoch.  A walk of the dominator tree remembers, for each such family, the
   bytes that are known to be good.  Objects have no holes, so that is one
   range.

     p->a = 1;       one test for a, b and c, since nothing between them
     p->b = 2;       could keep the later ones from happening
     if (x)
       p->a++;       subsumed
     else
       p->z++;       a test of its own
     p->c = 3;
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/check-groups.h"

#include "analysis/frees.h"
#include "analysis/memory-builtins.h"
#include "analysis/spans.h"
#include "analysis/sums.h"
#include "builder.h"
#include "markers.h"
#include "options.h"

namespace ptsan
{

namespace
{

/* The offsets of a group stay small enough for any instruction.  */
const HOST_WIDE_INT max_reach = 1 << 29;

/* The base or object, the epoch or record, and the variable part of the
   address.  */
typedef std::tuple<unsigned, unsigned, sum::term_map> family;

/* What is known of a family from the block of GROUP downwards.  Positions are
   the constants of addresses.  */
struct fact
{
  check_group *group;
  HOST_WIDE_INT position;
  /* The good bytes, counted from POSITION.  */
  HOST_WIDE_INT low, high;
  /* The stretch of code in which GROUP can still take in accesses.  */
  unsigned stretch;
};

/* Whether a check after STMT must not be made before it.  */
bool
barrier_p (gimple *stmt)
{
  if (marker_of (stmt) != marker::none)
    return may_free_p (stmt);
  if (gcall *call = dyn_cast<gcall *> (stmt))
    return gimple_has_side_effects (call)
           && (memory_arguments (call).empty () || may_free_p (call));
  return gimple_has_volatile_ops (stmt) && !gimple_clobber_p (stmt);
}

/* Whether all that leaves the dominator of BB comes to BB, past no barrier. */
bool
follows_dominator_p (basic_block bb)
{
  const size_t most_blocks = 16;
  basic_block top = get_immediate_dominator (CDI_DOMINATORS, bb);
  std::vector<basic_block> region{ bb };
  auto inside = [&region] (basic_block each) {
    return std::count (region.begin (), region.end (), each);
  };
  for (size_t i = 0; i < region.size (); i++)
    for (edge e : region[i]->preds)
      {
        if ((e->flags & (EDGE_COMPLEX | EDGE_DFS_BACK))
            || region.size () > most_blocks)
          return false;
        if (e->src != top && !inside (e->src))
          region.push_back (e->src);
      }

  auto leaks = [&] (basic_block each) {
    return std::any_of (begin (each->succs), end (each->succs),
                        [&] (edge e) { return !inside (e->dest); });
  };
  return !leaks (top)
         && std::none_of (
             region.begin () + 1, region.end (), [&] (basic_block each) {
               std::vector<gimple *> all = statements (each);
               return leaks (each)
                      || std::any_of (all.begin (), all.end (), barrier_p);
             });
}

class grouper
{
public:
  explicit grouper (const epochs &when) : m_epochs (when) {}

  void visit (basic_block bb);

  std::vector<std::unique_ptr<check_group>> groups;

private:
  void visit_check (gimple *stmt);
  void visit_bound (gimple *stmt);
  void add (gimple *stmt, std::vector<fact> *known, HOST_WIDE_INT position,
            HOST_WIDE_INT offset, tree size, bool is_write);
  bool absorb (gimple *stmt, fact &known, const site_access &access);

  const epochs &m_epochs;
  epochs::epoch m_epoch = 0;
  unsigned m_stretch = 0, m_stretches = 0;
  std::unordered_map<basic_block, unsigned> m_last_stretch;
  sum_finder m_sums;
  std::map<family, std::vector<fact>> m_facts;
};

/* Try to do without STMT, whose ACCESS counts from the position of KNOWN.  */
bool
grouper::absorb (gimple *stmt, fact &known, const site_access &access)
{
  HOST_WIDE_INT low = access.offset, high = low + access.size;
  if (low >= known.low && high <= known.high)
    {
      if (options.merge_subsumed)
        dump_note (stmt, "subsumed a check");
      return options.merge_subsumed;
    }
  if (known.stretch != m_stretch || !options.merge_ordered)
    return false;

  check_group &group = *known.group;
  group.accesses.push_back (access);
  group.low = std::min (group.low, low);
  group.high = std::max (group.high, high);
  known.low = std::min (known.low, low);
  known.high = std::max (known.high, high);
  dump_note (stmt, "merged a check with its neighbour");
  return true;
}

/* Add the access of STMT, whose family has the facts KNOWN, if it has one.  */
void
grouper::add (gimple *stmt, std::vector<fact> *known, HOST_WIDE_INT position,
              HOST_WIDE_INT offset, tree size, bool is_write)
{
  bool constant = tree_fits_uhwi_p (size) && tree_to_uhwi (size) < max_reach;
  site_access access = { gimple_location (stmt), offset,
                         constant ? tree_to_uhwi (size) : 0, is_write };
  HOST_WIDE_INT high = offset + access.size;
  if (!constant)
    known = nullptr;

  while (known && !known->empty ()
         && !dominated_by_p (CDI_DOMINATORS, gimple_bb (stmt),
                             gimple_bb (known->back ().group->first)))
    known->pop_back ();
  fact *above = known && !known->empty () ? &known->back () : nullptr;
  HOST_WIDE_INT shift
      = above ? (unsigned HOST_WIDE_INT)position - above->position : 0;
  if (!IN_RANGE (shift, -max_reach / 2, max_reach / 2))
    above = nullptr;

  site_access shifted = access;
  shifted.offset += shift;
  if (integer_zerop (size) || (above && absorb (stmt, *above, shifted)))
    return remove_statement (stmt);

  groups.emplace_back (new check_group{
      stmt, { access }, offset, high, constant ? NULL_TREE : size, m_epoch });
  fact learned = { groups.back ().get (), position, offset, high, m_stretch };
  if (above)
    {
      learned.low = std::min (learned.low, above->low - shift);
      learned.high = std::max (learned.high, above->high - shift);
    }
  if (known)
    known->push_back (learned);
}

void
grouper::visit_check (gimple *stmt)
{
  check_marker check (stmt);
  sum address;
  std::vector<fact> *known = nullptr;
  if (ssa_p (check.base) && m_sums.find (check.pointer, &address))
    known = &m_facts[family (SSA_NAME_VERSION (check.base), m_epoch,
                             address.terms)];
  add (stmt, known, address.constant, check.offset, check.size,
       check.is_write);
}

void
grouper::visit_bound (gimple *stmt)
{
  bound_marker bound (stmt);
  if (options.elide
      && always_fits_p (bound.distance, bound.size, bound.object_size))
    {
      dump_note (stmt, "elided a check");
      return remove_statement (stmt);
    }
  /* A record stands for one size, and no base has version zero.  */
  sum distance;
  std::vector<fact> *known = nullptr;
  if (m_sums.find (bound.distance, &distance))
    known = &m_facts[family (0, bound.record, distance.terms)];
  add (stmt, known, distance.constant, 0, bound.size, bound.is_write);
}

void
grouper::visit (basic_block bb)
{
  m_epoch = m_epochs.at_start (bb);
  auto above
      = m_last_stretch.find (get_immediate_dominator (CDI_DOMINATORS, bb));
  m_stretch = above != m_last_stretch.end () && follows_dominator_p (bb)
                  ? above->second
                  : ++m_stretches;
  for (gimple *stmt : statements (bb))
    switch (marker_of (stmt))
      {
      case marker::check:
        visit_check (stmt);
        break;
      case marker::bound:
        visit_bound (stmt);
        break;
      default:
        m_epoch = m_epochs.after (stmt, m_epoch);
        if (barrier_p (stmt))
          m_stretch = ++m_stretches;
      }
  m_last_stretch[bb] = m_stretch;
}

} // namespace

std::vector<std::unique_ptr<check_group>>
group_checks (const epochs &when)
{
  grouper walk (when);
  mark_dfs_back_edges ();
  for (basic_block bb : blocks_in_dominator_order ())
    walk.visit (bb);
  return std::move (walk.groups);
}

} // namespace ptsan
