/* Give an ID to each variable and literal whose address escapes.

   An address that is only followed, or compared with others of the same
   object, stays plain: its accesses are checked against constant bounds.  An
   address that escapes is replaced by the tagged one.  If it escapes by way
   of an SSA name, all the addresses that flow into such names are replaced,
   so that names with one origin have one spelling.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "check/tagging.h"

#include "analysis/callees.h"
#include "analysis/memory-builtins.h"
#include "analysis/objects.h"
#include "analysis/origins.h"
#include "analysis/references.h"
#include "check/frames.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Loops with more blocks have no register to spare for an address.  */
const unsigned small_loop_blocks = 24;

enum class role
{
  /* The spelling does not matter.  */
  indifferent,
  /* It must be that of the SSA names with the same origin.  */
  flows,
  escapes
};

/* An ADDR_EXPR of an object, at PLACE in STMT or as argument INDEX of it.  */
struct address_use
{
  gimple *stmt;
  tree *place;
  unsigned index;
  tree object;
  role use;

  basic_block
  block () const
  {
    return place ? gimple_bb (stmt)
                 : gimple_phi_arg_edge (as_a<gphi *> (stmt), index)->src;
  }
};

class tagger
{
public:
  void run ();

private:
  void scan_phi (gphi *phi);
  void scan (gimple *stmt);
  void scan_reference (gimple *stmt, tree &ref);
  void note (gimple *stmt, tree *place, unsigned index, tree value, role use);
  role role_in_call (gcall *call, tree value) const;
  role role_in_comparison (tree left, tree right) const;
  role role_of (gimple *stmt, tree value) const;
  std::unordered_map<tree, tree> begin_automatic_objects ();
  void replace (const address_use &use, tree tagged);

  origins m_origins;
  std::vector<address_use> m_uses;
  std::unordered_set<tree> m_escaped_by_name;
};

/* Whether CALL reads the literal VALUE only up to its terminator, which is
   always safe, and keeps no pointer to it.  */
bool
reads_as_string_p (const gcall *call, tree value)
{
  if (options.strict || TREE_CODE (value) != ADDR_EXPR
      || TREE_CODE (address_root (value)) != STRING_CST
      || classify_callee (call) != callee_kind::runtime
      || marker_of (call) != marker::none
      || POINTER_TYPE_P (gimple_call_return_type (call)))
    return false;
  tree type = gimple_call_fntype (call);
  if (lookup_attribute ("format", TYPE_ATTRIBUTES (type)))
    return true;
  for (unsigned i = 0; i < gimple_call_num_args (call); i++)
    if (word_p (TREE_TYPE (gimple_call_arg (call, i))))
      return false;
  return true;
}

role
tagger::role_in_call (gcall *call, tree value) const
{
  if (derived_from (call))
    return role::flows;
  marker which = marker_of (call);
  if (returns_twice_p (call) || reads_as_string_p (call, value)
      || (which == marker::member_id && value != gimple_call_arg (call, 0))
      || which == marker::member || which == marker::table_read
      || which == marker::dynamic_begin || which == marker::dynamic_end)
    return role::indifferent;

  bool returns_pointer = gimple_call_lhs (call)
                         && POINTER_TYPE_P (gimple_call_return_type (call));
  switch (classify_callee (call))
    {
    case callee_kind::intrinsic:
      if (memory_arguments (call).empty ())
        return role::indifferent;
      return returns_pointer || !options.constant_bounds ? role::escapes
                                                         : role::indifferent;
    case callee_kind::transparent:
      return returns_pointer ? role::escapes : role::indifferent;
    default:
      return role::escapes;
    }
}

role
tagger::role_in_comparison (tree left, tree right) const
{
  if (integer_zerop (left) || integer_zerop (right))
    return role::indifferent;
  return m_origins.of (left) == m_origins.of (right) ? role::flows
                                                     : role::escapes;
}

role
tagger::role_of (gimple *stmt, tree value) const
{
  if (gcall *call = dyn_cast<gcall *> (stmt))
    return role_in_call (call, value);
  if (gcond *test = dyn_cast<gcond *> (stmt))
    return role_in_comparison (gimple_cond_lhs (test), gimple_cond_rhs (test));
  /* An asm may need its operand to be a constant.  */
  if (is_a<gasm *> (stmt))
    return ssa_p (value) ? role::escapes : role::indifferent;
  if (!is_gimple_assign (stmt))
    return role::escapes;

  if (derived_from (stmt))
    return m_origins.of (gimple_assign_lhs (stmt)) == m_origins.of (value)
               ? role::flows
               : role::escapes;
  tree_code code = gimple_assign_rhs_code (stmt);
  if (code == POINTER_DIFF_EXPR || TREE_CODE_CLASS (code) == tcc_comparison)
    return role_in_comparison (gimple_assign_rhs1 (stmt),
                               gimple_assign_rhs2 (stmt));
  return role::escapes;
}

void
tagger::note (gimple *stmt, tree *place, unsigned index, tree value, role use)
{
  tree object = m_origins.of (value);
  if (use == role::flows && !options.constant_bounds)
    use = role::escapes;
  if (use == role::indifferent)
    return;
  if (TREE_CODE (value) == ADDR_EXPR && address_root (value) == object)
    m_uses.push_back ({ stmt, place, index, object, use });
  else if (use == role::escapes)
    m_escaped_by_name.insert (object);
}

void
tagger::scan_phi (gphi *phi)
{
  tree result = gimple_phi_result (phi);
  if (!pointer_p (TREE_TYPE (result)))
    return;
  for (unsigned i = 0; i < gimple_phi_num_args (phi); i++)
    {
      tree value = gimple_phi_arg_def (phi, i);
      tree origin = m_origins.of (value);
      if (object_p (origin))
        note (phi, nullptr, i, value,
              m_origins.of (result) == origin ? role::flows : role::escapes);
    }
}

/* A callee builds a C++ object in its return slot, whose address thus
   escapes.  Without constant bounds, any variable access needs an ID too.  */
void
tagger::scan_reference (gimple *stmt, tree &ref)
{
  bool is_slot = is_gimple_call (stmt) && ref == gimple_call_lhs (stmt)
                 && TREE_ADDRESSABLE (TREE_TYPE (ref));
  if (!is_slot && (options.constant_bounds || is_a<gasm *> (stmt)))
    return;
  byte_range range = range_of_reference (ref);
  tree object = m_origins.of (range.root);
  if (!object_p (object))
    return;
  if (range.through_pointer)
    m_escaped_by_name.insert (object);
  else if (is_slot || !range.within_p (declared_size (object)))
    {
      tree &root = reference_root (ref);
      if (TREE_CODE (root) != MEM_REF)
        root = build_simple_mem_ref (address_of (root));
      m_uses.push_back (
          { stmt, &TREE_OPERAND (root, 0), 0, object, role::escapes });
    }
}

void
tagger::scan (gimple *stmt)
{
  tree result = gimple_get_lhs (stmt);
  for_each_operand (stmt, [&] (tree &operand) {
    if (operand != result
        && (ssa_p (operand) || TREE_CODE (operand) == ADDR_EXPR)
        && object_p (m_origins.of (operand)))
      note (stmt, &operand, 0, operand, role_of (stmt, operand));
  });
  for_each_reference (stmt,
                      [&] (tree &ref, bool) { scan_reference (stmt, ref); });
}

/* Return the tagged address of each automatic object that needs one.  */
std::unordered_map<tree, tree>
tagger::begin_automatic_objects ()
{
  std::vector<frame_object> objects;
  std::unordered_map<tree, size_t> positions;
  for (const address_use &use : m_uses)
    if (automatic_p (use.object))
      {
        auto entry = positions.emplace (use.object, objects.size ());
        if (entry.second)
          objects.push_back ({ use.object, {}, NULL_TREE });
        objects[entry.first->second].needed_in.push_back (use.block ());
      }

  begin_frame_objects (objects);
  std::unordered_map<tree, tree> addresses;
  for (const frame_object &object : objects)
    {
      addresses[object.decl] = object.tagged;
      dump_note (nullptr, "ID for variable %s",
                 get_name (object.decl) ? get_name (object.decl)
                                        : "without a name");
    }
  return addresses;
}

/* TAGGED is the address of an automatic object, or null for another.  */
void
tagger::replace (const address_use &use, tree tagged)
{
  gphi *phi = dyn_cast<gphi *> (use.stmt);
  tree address = phi ? gimple_phi_arg_def (phi, use.index) : *use.place;
  builder code (use.stmt);
  if (!tagged)
    tagged = tagged_global (code, use.object,
                            use.use == role::flows ? use.block () : nullptr);
  else if (!ssa_p (tagged))
    {
      tree variable = std::exchange (tagged, make_ssa_name (ptr_type_node));
      code.add (gimple_build_assign (tagged, variable));
    }

  byte_range range = range_at_pointer (address, NULL_TREE);
  if (range.variable)
    tagged = code.offset (tagged, code.value (range.variable));
  tagged = code.offset (tagged, word_constant (range.constant));
  tagged = code.convert (TREE_TYPE (address), tagged);

  if (phi)
    {
      code.insert_on_edge (gimple_phi_arg_edge (phi, use.index));
      SET_PHI_ARG_DEF (phi, use.index, tagged);
    }
  else
    {
      code.insert_before (use.stmt);
      set_operand (use.stmt, *use.place, tagged);
    }
}

void
tagger::run ()
{
  for (gimple *stmt : phis_and_statements ())
    if (gphi *phi = dyn_cast<gphi *> (stmt))
      scan_phi (phi);
    else
      scan (stmt);

  auto stays_plain = [this] (const address_use &use) {
    return use.use == role::flows && !m_escaped_by_name.count (use.object);
  };
  m_uses.erase (std::remove_if (m_uses.begin (), m_uses.end (), stays_plain),
                m_uses.end ());

  std::unordered_map<tree, tree> addresses = begin_automatic_objects ();
  for (const address_use &use : m_uses)
    replace (use,
             automatic_p (use.object) ? addresses[use.object] : NULL_TREE);
}

} // namespace

tree
tagged_global (builder &code, tree object, basic_block bb)
{
  class loop *outermost = nullptr;
  if (bb && optimize)
    for (class loop *loop = bb->loop_father;
         loop_outer (loop) && loop->num_nodes <= small_loop_blocks
         && can_insert_at_end_p (block_above (loop));
         loop = loop_outer (loop))
      outermost = loop;

  builder ahead;
  builder &where = outermost ? ahead : code;
  tree tagged;
  if (DECL_P (object) && DECL_THREAD_LOCAL_P (object))
    {
      tree record = null_pointer_node;
      if (certain_size (object) >= 0)
        record = where.call (marker_function (marker::record),
                             { word_constant (describe_object (object)) });
      tagged = where.call (marker_function (marker::thread_variable),
                           { address_of (object), record });
    }
  else
    tagged = where.call (marker_function (marker::global),
                         { address_of (object) });
  if (outermost)
    ahead.insert_at_end (block_above (outermost));
  return tagged;
}

void
tag_objects ()
{
  tagger ().run ();
}

} // namespace ptsan
