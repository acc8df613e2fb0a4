/* Put a marker before each access to memory.

   An access to a variable whose size is certain gets a bound marker, or
   nothing if it cannot fail.  Any other gets a check marker, which names the
   origin of its address: the ID comes from there, so that a huge index cannot
   carry into it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "analysis/exemptions.h"
#include "analysis/member-arrays.h"
#include "analysis/objects.h"
#include "analysis/origins.h"
#include "analysis/references.h"
#include "analysis/spans.h"
#include "check/call-ranges.h"
#include "check/tagging.h"
#include "markers.h"
#include "options.h"
#include "steps.h"

namespace ptsan
{

namespace
{

/* Larger constants are no use to the encodings of a check.  */
const HOST_WIDE_INT max_constant_offset = 1 << 28;

/* Whether the memory reference REF is a pointer that the compiler manages: to
   the saved arguments of a va_list, or to a virtual table.  */
bool
compiler_field_p (tree ref)
{
  if (TREE_CODE (ref) != COMPONENT_REF)
    return false;
  tree field = TREE_OPERAND (ref, 1);
  tree name = TYPE_IDENTIFIER (DECL_CONTEXT (field));
  return DECL_VIRTUAL_P (field)
         || (name && startswith (IDENTIFIER_POINTER (name), "__va_list"));
}

/* Whether ORIGIN can only come from such a pointer.  */
bool
compiler_pointer_p (tree origin)
{
  return all_sources_p (origin, NULL_TREE, [] (tree value, gimple *) {
    gassign *def = defining_assignment (value);
    if (def
        && (derived_from (def)
            || gimple_assign_rhs_code (def) == BIT_AND_EXPR))
      return source_step{ true, gimple_assign_rhs1 (def) };
    return source_step{ def && compiler_field_p (gimple_assign_rhs1 (def)),
                        NULL_TREE };
  });
}

/* Whether POINTER comes from BASE by small constant steps alone, which do not
   add up to a carry into the ID.  */
bool
stays_near_p (tree pointer, tree base)
{
  return all_sources_p (pointer, base, [] (tree value, gimple *) {
    const HOST_WIDE_INT max_step = 1 << 16;
    gimple *def = ssa_p (value) ? SSA_NAME_DEF_STMT (value) : nullptr;
    if (!def || !derived_from (def))
      return source_step{ false, NULL_TREE };
    byte_range step = derived_place (def);
    return source_step{ !step.variable
                            && IN_RANGE (step.constant, -max_step, max_step),
                        step.root };
  });
}

/* Whether ASSEMBLY is sure to touch its operand REF.  Barriers and prefetches
   name memory that may not be there.  */
bool
touches_operand_p (const gasm *assembly, tree ref)
{
  const char *text = gimple_asm_string (assembly);
  return !AGGREGATE_TYPE_P (TREE_TYPE (ref)) && strchr (text, '%')
         && !strstr (text, "prefetch") && !strstr (text, "prfm")
         && !strstr (text, "lea") && !strchr (text, '{');
}

/* The bytes that STMT needs of its operand REF.  To test several bit-fields at
   once the front end may load a whole word, and mask the rest away.  */
byte_range
needed_range (gimple *stmt, tree ref)
{
  byte_range range = range_of_reference (ref);
  tree word = gimple_get_lhs (stmt);
  if (TREE_CODE (ref) != BIT_FIELD_REF || !gimple_assign_load_p (stmt)
      || !ssa_p (word) || !INTEGRAL_TYPE_P (TREE_TYPE (word))
      || TYPE_PRECISION (TREE_TYPE (word)) > HOST_BITS_PER_WIDE_INT
      || !TYPE_UNSIGNED (TREE_TYPE (word)) || REF_REVERSE_STORAGE_ORDER (ref)
      || !multiple_p (bit_field_offset (ref), BITS_PER_UNIT))
    return range;
  unsigned HOST_WIDE_INT used = 0;
  for (gimple *user : users_of (word))
    if (is_gimple_assign (user)
        && gimple_assign_rhs_code (user) == BIT_AND_EXPR
        && tree_fits_uhwi_p (gimple_assign_rhs2 (user)))
      used |= tree_to_uhwi (gimple_assign_rhs2 (user));
    else
      return range;
  if (!used)
    return range;
  int first = ctz_hwi (used) / BITS_PER_UNIT;
  range.constant += first;
  range.size = word_constant (floor_log2 (used) / BITS_PER_UNIT + 1 - first);
  return range;
}

class access_marker
{
public:
  void mark (gimple *stmt);

private:
  void mark_reference (gimple *stmt, tree ref, bool is_write);
  void mark_range (byte_range range, bool is_write);
  void mark_bounded (const byte_range &range, tree origin, tree object,
                     bool is_write);
  void mark_checked (const byte_range &range, tree origin, bool is_write);

  origins m_origins;
  variable_scopes m_scopes;
  gimple *m_stmt = nullptr;
  builder m_code;
};

void
access_marker::mark_bounded (const byte_range &range, tree origin, tree object,
                             bool is_write)
{
  tree distance = word_constant (range.constant);
  if (range.variable)
    distance
        = m_code.binary (PLUS_EXPR, m_code.value (range.variable), distance);
  if (range.through_pointer)
    distance = m_code.binary (
        PLUS_EXPR, distance_from (m_code, origin, range.root), distance);
  tree size = m_code.value (range.size);

  HOST_WIDE_INT limit = certain_size (object);
  if (options.elide && always_fits_p (distance, size, limit))
    return dump_note (m_stmt, "elided a check");
  unsigned record = automatic_p (object) ? describe_object (object, m_scopes)
                                         : describe_object (object);
  m_code.call (marker_function (marker::bound),
               { address_of (object), distance, size, word_constant (is_write),
                 word_constant (limit), word_constant (PTSAN_FORM_OBJECT),
                 word_constant (record) });
  dump_note (m_stmt, "check against constant bounds");
}

void
access_marker::mark_checked (const byte_range &range, tree origin,
                             bool is_write)
{
  tree pointer = range.root;
  HOST_WIDE_INT offset = range.constant;
  if (range.variable)
    pointer = m_code.offset (pointer, m_code.value (range.variable));
  if (!IN_RANGE (offset, -max_constant_offset, max_constant_offset))
    {
      pointer = m_code.offset (pointer, word_constant (offset));
      offset = 0;
    }
  tree base = options.base_pointers ? origin : range.root;
  m_code.call (marker_function (marker::check),
               { base, pointer, word_constant (offset),
                 m_code.value (range.size), word_constant (is_write),
                 word_constant (stays_near_p (pointer, base)) });
  dump_note (m_stmt, base == range.root ? "check" : "check by base pointer");
}

void
access_marker::mark_range (byte_range range, bool is_write)
{
  if (!range.size)
    return dump_note (m_stmt, "cannot check an access of unknown size");
  if (integer_zerop (range.size))
    return;
  if (range.through_pointer && !pointer_p (TREE_TYPE (range.root)))
    return dump_note (m_stmt, "cannot check another address space");

  tree origin = m_origins.of (range.root);
  tree object = origin_object (origin);
  if (object && certain_size (object) >= 0
      && (options.constant_bounds || !ssa_p (origin)))
    return mark_bounded (range, origin, object, is_write);
  if (ssa_p (origin) || TREE_CODE (origin) == INTEGER_CST)
    {
      if (!compiler_pointer_p (origin))
        mark_checked (range, origin, is_write);
      return;
    }
  if (!object)
    return dump_note (m_stmt, "cannot check an object that has no bounds");

  /* A global whose size only the runtime knows.  */
  if (!range.through_pointer && range.within_p (declared_size (object)))
    return dump_note (m_stmt, "elided a check");
  tree tagged = tagged_global (m_code, object, gimple_bb (m_stmt));
  range.root = range.through_pointer ? m_code.offset (
                   tagged, distance_from (m_code, origin, range.root))
                                     : tagged;
  mark_checked (range, tagged, is_write);
}

void
access_marker::mark_reference (gimple *stmt, tree ref, bool is_write)
{
  gasm *assembly = dyn_cast<gasm *> (stmt);
  if (DECL_P (ref) || is_empty_type (TREE_TYPE (ref))
      || (assembly && !touches_operand_p (assembly, ref)))
    return;

  /* A result is stored when the call ends, and if that is in memory, perhaps
     as soon as it begins.  */
  gcall *call = is_write ? dyn_cast<gcall *> (stmt) : nullptr;
  if (!call || aggregate_value_p (TREE_TYPE (ref), gimple_call_fntype (call)))
    {
      mark_range (needed_range (stmt, ref), is_write);
      mark_member_indexes (m_code, ref, is_write, false);
      m_code.insert_before (stmt);
    }
  if (call && !TREE_ADDRESSABLE (TREE_TYPE (ref)))
    {
      mark_range (range_of_reference (ref), is_write);
      mark_member_indexes (m_code, ref, is_write, false);
      m_code.insert_after (stmt);
    }
}

void
access_marker::mark (gimple *stmt)
{
  m_stmt = stmt;
  m_code = builder (stmt);
  for_each_reference (stmt, [&] (tree &ref, bool is_write) {
    mark_reference (stmt, ref, is_write);
  });

  /* A read at a variable distance is still there, and has its own check.  */
  if (marker_of (stmt) == marker::table_read)
    {
      tree distance = gimple_call_arg (stmt, 1);
      if (TREE_CODE (distance) == INTEGER_CST)
        mark_range (range_at_pointer (gimple_call_arg (stmt, 0),
                                      gimple_call_arg (stmt, 2))
                        .moved_by (distance),
                    false);
    }
  else if (gcall *call = dyn_cast<gcall *> (stmt))
    for_each_call_range (m_code, call,
                         [this] (byte_range range, bool is_write) {
                           mark_range (range, is_write);
                         });
  m_code.insert_before (stmt);
}

/* Turn the member marker STMT into a bound marker.  */
void
bound_member (gimple *stmt)
{
  auto argument = [stmt] (unsigned n) { return gimple_call_arg (stmt, n); };
  builder code (stmt);
  if (!options.elide
      || !always_fits_p (argument (1), argument (2),
                         constant_argument (stmt, 4)))
    {
      code.call (marker_function (marker::bound),
                 { argument (0), argument (1), argument (2), argument (3),
                   argument (4), word_constant (PTSAN_FORM_MEMBER),
                   word_constant (member_record (
                       argument (6), constant_argument (stmt, 5))) });
      dump_note (stmt, "check against a member's bounds");
    }
  code.replace (stmt);
}

/* Turn the member_id marker STMT into a call of the runtime.  */
void
begin_member (gimple *stmt)
{
  builder code (stmt);
  if (tree result = gimple_call_lhs (stmt))
    {
      unsigned record = member_record (gimple_call_arg (stmt, 2),
                                       constant_argument (stmt, 1));
      tree object = code.call (marker_function (marker::record),
                               { word_constant (record) });
      code.define (result, code.call (marker_function (marker::member_begin),
                                      { gimple_call_arg (stmt, 0), object }));
    }
  code.replace (stmt);
}

} // namespace

void
mark_accesses ()
{
  access_marker accesses;
  for (gimple *stmt : statements ())
    if (!exempt_p (stmt))
      accesses.mark (stmt);
  for (gimple *stmt : statements ())
    if (marker_of (stmt) == marker::member)
      bound_member (stmt);
    else if (marker_of (stmt) == marker::member_id)
      begin_member (stmt);
    else if (marker_of (stmt) == marker::table_read)
      remove_statement (stmt);
}

} // namespace ptsan
