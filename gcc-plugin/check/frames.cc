/* The lifetimes of the IDs of a frame's variables.

   A variable gets its ID as late as possible, so that paths that do not need
   it pay nothing; in a loop only if that is rarer than once a call, and each
   iteration ends it.  An interpreter's function has many that only a few of
   its cases need.  Those begin on demand:

     t = null;
     loop:
       case 7:  if (!t) t = begin (&x);  f (t);
     if (t) end (t);

   The optimizers move the computing of an address freely, so a use of any
   name derived from it mentions the variable too.  The clobbers then go:
   expansion would take them as leave to share the variable's slot.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "check/frames.h"

#include "analysis/objects.h"
#include "builder.h"
#include "check/lifetimes.h"
#include "markers.h"
#include "options.h"

namespace ptsan
{

namespace
{

/* Beginning in a loop saves reopening, and ending at each return.  */
const double inner_frequency_limit = 2;
const int max_inner_tries = 4;

/* Variables begin on demand if the function has so many that each call would
   feel them, and each is needed in so few places and so seldom.  */
const size_t least_rare_variables = 3, most_places = 16;
const double rare_frequency_limit = 1;

/* Those of BLOCKS that no other dominates, unless there are too many.  */
std::vector<basic_block>
leaders_of (std::vector<basic_block> blocks)
{
  auto order
      = [] (basic_block bb) { return bb_dom_dfs_in (CDI_DOMINATORS, bb); };
  std::sort (
      blocks.begin (), blocks.end (),
      [&] (basic_block a, basic_block b) { return order (a) < order (b); });
  std::vector<basic_block> leaders;
  for (basic_block bb : blocks)
    if (leaders.empty ()
        || !dominated_by_p (CDI_DOMINATORS, bb, leaders.back ()))
      leaders.push_back (bb);
  if (leaders.size () > most_places)
    leaders.clear ();
  return leaders;
}

/* The blocks in which OBJECT could begin on demand, rather than as LIFE says;
   none if that would gain little.  */
std::vector<basic_block>
rare_places (const frame_object &object, const lifetime &life)
{
  if (!optimize || reentered_p () || in_cycle_p (life.start))
    return {};
  std::vector<basic_block> places = leaders_of (object.needed_in);
  double runs = 0;
  for (basic_block bb : places)
    runs += frequency (bb);
  if (runs >= rare_frequency_limit * frequency (life.start))
    places.clear ();
  return places;
}

class frame
{
public:
  explicit frame (std::vector<frame_object> &objects);
  void instrument ();

private:
  void note_direct_mentions (gimple *stmt);
  void note_derived_mentions (size_t object);
  lifetime choose_lifetime (size_t object) const;
  tree begin (builder &code, const frame_object &object);
  void emit (frame_object &object, const lifetime &life);
  void emit_on_demand (frame_object &object, const lifetime &life,
                       const std::vector<basic_block> &places);

  std::vector<frame_object> &m_objects;
  std::unordered_map<tree, size_t> m_positions;
  /* For each object, with its clobbers.  */
  std::vector<std::vector<gimple *>> m_mentions;
  variable_scopes m_scopes;
};

frame::frame (std::vector<frame_object> &objects)
    : m_objects (objects), m_mentions (objects.size ())
{
  for (size_t i = 0; i < objects.size (); i++)
    m_positions[objects[i].decl] = i;
  renumber_gimple_stmt_uids (cfun);
  for (gimple *stmt : phis_and_statements ())
    note_direct_mentions (stmt);
  for (size_t i = 0; i < objects.size (); i++)
    note_derived_mentions (i);
}

void
frame::note_direct_mentions (gimple *stmt)
{
  auto note = [] (gimple *user, tree base, tree, void *data) {
    frame *self = static_cast<frame *> (data);
    auto found = self->m_positions.find (get_base_address (base));
    if (found != self->m_positions.end ())
      self->m_mentions[found->second].push_back (user);
    return false;
  };
  if (!gimple_clobber_p (stmt)
      || (ends_storage_p (stmt) && DECL_P (gimple_assign_lhs (stmt))))
    walk_stmt_load_store_addr_ops (stmt, this, note, note, note);
}

/* The name in which STMT may pass on an address that it is given, or null.  */
tree
address_result (gimple *stmt)
{
  bool computes
      = is_a<gphi *> (stmt)
        || (is_gimple_assign (stmt) && !gimple_vuse (stmt)
            && gimple_assign_rhs_code (stmt) != POINTER_DIFF_EXPR)
        || (is_gimple_call (stmt) && (gimple_call_flags (stmt) & ECF_CONST));
  tree result = computes ? gimple_get_lhs (stmt) : NULL_TREE;
  return result && ssa_p (result)
                 && (POINTER_TYPE_P (TREE_TYPE (result))
                     || word_p (TREE_TYPE (result)))
             ? result
             : NULL_TREE;
}

void
frame::note_derived_mentions (size_t object)
{
  std::vector<gimple *> &mentions = m_mentions[object];
  std::unordered_set<gimple *> seen (mentions.begin (), mentions.end ());
  for (size_t i = 0; i < mentions.size (); i++)
    if (tree result = address_result (mentions[i]))
      {
        imm_use_iterator iterator;
        use_operand_p use;
        FOR_EACH_IMM_USE_FAST (use, iterator, result)
          {
            gimple *user = USE_STMT (use);
            if (!is_gimple_debug (user) && !gimple_clobber_p (user)
                && seen.insert (user).second)
              mentions.push_back (user);
          }
      }
}

/* The cheapest valid lifetime for OBJECT.  */
lifetime
frame::choose_lifetime (size_t object) const
{
  bool track_scopes = options.stack_lifetimes;
  basic_block inner = m_objects[object].needed_in.front ();
  for (basic_block bb : m_objects[object].needed_in)
    inner = nearest_common_dominator (CDI_DOMINATORS, inner, bb);
  basic_block outer = inner;
  while (in_cycle_p (outer))
    outer = get_immediate_dominator (CDI_DOMINATORS, outer);
  if (reentered_p ())
    inner = outer = single_succ (ENTRY_BLOCK_PTR_FOR_FN (cfun));

  for (int tries = 0;
       track_scopes && tries < max_inner_tries && in_cycle_p (inner)
       && (!optimize
           || frequency (inner) < inner_frequency_limit * frequency (outer));
       tries++)
    {
      lifetime life (m_mentions[object], inner, true);
      if (life.valid)
        return life;
      inner = get_immediate_dominator (CDI_DOMINATORS, inner);
    }
  return lifetime (m_mentions[object], outer, track_scopes);
}

tree
frame::begin (builder &code, const frame_object &object)
{
  return code.call (
      marker_function (marker::begin),
      { address_of (object.decl), word_constant (declared_size (object.decl)),
        word_constant (describe_object (object.decl, m_scopes)) });
}

/* Make the markers that LIFE has for OBJECT after its beginning, and have
   PLACE put each at its statement.  They read the variable CURRENT, which
   becomes NONE at an end unless that is null.  */
void
emit_events (const frame_object &object, const lifetime &life, tree current,
             tree none, const std::function<void (builder &, gimple *)> &place)
{
  auto mark = [&] (gimple *stmt, marker which, HOST_WIDE_INT argument) {
    builder code (stmt);
    if (options.member_ids && (which == marker::end || !argument))
      code.call (marker_function (marker::members_end), { current });
    code.call (marker_function (which), { current, word_constant (argument) });
    if (which == marker::end && none)
      code.add (gimple_build_assign (current, none));
    place (code, stmt);
  };
  for (gimple *stmt : life.opens)
    mark (stmt, marker::resize, declared_size (object.decl));
  for (gimple *stmt : life.closes)
    mark (stmt, marker::resize, 0);
  for (gimple *stmt : life.ends)
    mark (stmt, marker::end, options.stack_lifetimes);
}

/* Not every path to an end passes the beginning, so the later markers read a
   variable that otherwise holds the default ID, which they ignore.  */
void
frame::emit (frame_object &object, const lifetime &life)
{
  /* With the function's own line, this code would attract its breakpoints.  */
  builder code;
  tree current = object.tagged = begin (code, object), none = NULL_TREE;
  if (!reentered_p ())
    {
      current = create_tmp_reg (ptr_type_node, "ptsan_object");
      none = build_int_cst (ptr_type_node,
                            (unsigned HOST_WIDE_INT)PTSAN_DEFAULT_ID
                                << PTSAN_ID_SHIFT);
      code.add (gimple_build_assign (current, object.tagged));
      code.insert_at_start (life.start);
      code.add (gimple_build_assign (current, none));
    }
  code.insert_at_entry ();
  emit_events (object, life, current, none, [] (builder &event, gimple *stmt) {
    if (returns_twice_p (stmt))
      event.insert_after (stmt);
    else
      event.insert_before (stmt);
  });
}

void
frame::emit_on_demand (frame_object &object, const lifetime &life,
                       const std::vector<basic_block> &places)
{
  tree current = object.tagged
      = create_tmp_reg (ptr_type_node, "ptsan_object");
  builder code;
  code.add (gimple_build_assign (current, null_pointer_node));
  code.insert_at_entry ();
  for (basic_block bb : places)
    {
      tree missing = make_ssa_name (boolean_type_node);
      gimple *next = gimple_build_nop ();
      code.add (
          gimple_build_assign (missing, EQ_EXPR, current, null_pointer_node));
      code.add (next);
      code.insert_at_start (bb);
      code.add (gimple_build_assign (current, begin (code, object)));
      code.insert_before_if (next, missing);
      remove_statement (next);
    }
  emit_events (object, life, current, null_pointer_node,
               [current] (builder &event, gimple *stmt) {
                 event.insert_before_if (stmt, current);
               });
  dump_note (nullptr, "began a variable on demand");
}

void
frame::instrument ()
{
  std::vector<lifetime> lives;
  std::vector<std::vector<basic_block>> places;
  size_t rare = 0;
  for (size_t i = 0; i < m_objects.size (); i++)
    {
      lives.push_back (choose_lifetime (i));
      places.push_back (rare_places (m_objects[i], lives[i]));
      rare += !places[i].empty ();
    }
  for (size_t i = 0; i < m_objects.size (); i++)
    if (rare >= least_rare_variables && !places[i].empty ())
      emit_on_demand (m_objects[i], lives[i], places[i]);
    else
      emit (m_objects[i], lives[i]);
  for (const std::vector<gimple *> &mentions : m_mentions)
    for (gimple *stmt : mentions)
      if (gimple_bb (stmt) && ends_storage_p (stmt))
        remove_statement (stmt);
}

} // namespace

void
begin_frame_objects (std::vector<frame_object> &objects)
{
  if (!objects.empty ())
    frame (objects).instrument ();
}

} // namespace ptsan
