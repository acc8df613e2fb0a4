/* The memory that a call touches by way of its arguments: that of a memory
   builtin or an atomic operation, of a vector builtin of x86-64, of a function
   of libstdc++.so, or of one with the access attribute that may not have been
   rebuilt.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "check/call-ranges.h"

#include "analysis/callees.h"
#include "analysis/cxx-library.h"
#include "analysis/memory-builtins.h"

namespace ptsan
{

namespace
{

void
visit_annotated (builder &code, gcall *call, const range_visitor &visit)
{
  rdwr_map annotations;
  init_attr_rdwr_indices (&annotations,
                          TYPE_ATTRIBUTES (gimple_call_fntype (call)));
  unsigned count = gimple_call_num_args (call);
  for (unsigned i = 0; i < count; i++)
    {
      /* The size of what is only read may be a mere limit, as for memchr.  */
      attr_access *access = annotations.get (i);
      if (!access || access->ptrarg != i || access->sizarg >= count
          || access->internal_p || !(access->mode & access_write_only)
          || access->mode == access_deferred)
        continue;
      tree pointer = gimple_call_arg (call, i);
      tree elements = gimple_call_arg (call, access->sizarg);
      tree type = type_argument_type (gimple_call_fntype (call), i + 1);
      if (!type || !POINTER_TYPE_P (type)
          || !INTEGRAL_TYPE_P (TREE_TYPE (elements)))
        continue;
      HOST_WIDE_INT each
          = std::max<HOST_WIDE_INT> (int_size_in_bytes (TREE_TYPE (type)), 1);
      tree size = code.binary (
          MULT_EXPR, code.binary (MULT_EXPR, elements, word_constant (each)),
          code.binary (NE_EXPR, pointer, word_constant (0)));
      visit (range_at_pointer (pointer, size), true);
    }
}

/* The library refuses a negative or vast count before it touches anything.  */
void
visit_library (builder &code, gcall *call, const range_visitor &visit)
{
  for (const library_range &range : library_ranges (call))
    {
      tree size = word_constant (range.size);
      if (range.count)
        size = code.binary (MULT_EXPR,
                            code.binary (MULT_EXPR, range.count, size),
                            code.binary (LE_EXPR, range.count,
                                         word_constant (PTSAN_ADDRESS_MASK)));
      visit (range_at_pointer (range.pointer, size), range.is_write);
    }
}

/* A call of one of the processor's builtins.  Their names say how they address
   memory, and their types say how much.  */
class vector_call
{
public:
  vector_call (builder &code, gcall *call, const range_visitor &visit)
      : m_code (code), m_call (call), m_visit (visit),
        m_name (get_name (gimple_call_fndecl (call))),
        m_stores (VOID_TYPE_P (gimple_call_return_type (call)))
  {
  }

  bool visit ();

private:
  bool
  named (const char *part) const
  {
    return strstr (m_name, part);
  }
  tree
  argument (unsigned n) const
  {
    return gimple_call_arg (m_call, n);
  }
  tree lane (tree vector, unsigned n);
  tree enabled (tree mask, unsigned n);
  tree count_bits (built_in_function function, tree bits);
  void visit_masked (tree type, tree mask, bool packed);
  void visit_scattered (tree type, tree base, tree indexes, tree mask);
  void visit_whole (tree pointer, HOST_WIDE_INT size);

  builder &m_code;
  gcall *m_call;
  const range_visitor &m_visit;
  const char *m_name;
  bool m_stores;
};

unsigned
lanes_of (tree type)
{
  return constant_lower_bound (TYPE_VECTOR_SUBPARTS (type));
}

/* Element N of VECTOR, as a signed integer.  */
tree
vector_call::lane (tree vector, unsigned n)
{
  unsigned bits = tree_to_uhwi (TYPE_SIZE (TREE_TYPE (TREE_TYPE (vector))));
  return m_code.value (
      fold_build3 (BIT_FIELD_REF, build_nonstandard_integer_type (bits, false),
                   vector, bitsize_int (bits), bitsize_int (n * bits)));
}

/* One if MASK, of sign bits or of bits, enables lane N, else zero.  */
tree
vector_call::enabled (tree mask, unsigned n)
{
  bool of_signs = VECTOR_TYPE_P (TREE_TYPE (mask));
  return m_code.binary (BIT_AND_EXPR,
                        m_code.binary (RSHIFT_EXPR,
                                       of_signs ? lane (mask, n) : mask,
                                       word_constant (of_signs ? 63 : n)),
                        word_constant (1));
}

tree
vector_call::count_bits (built_in_function function, tree bits)
{
  return m_code.call (builtin_decl_explicit (function), { bits });
}

/* The first to the last enabled lane, or as many as there are if PACKED.  */
void
vector_call::visit_masked (tree type, tree mask, bool packed)
{
  bool scalar = named ("ss_mask") || named ("sd_mask") || named ("sh_mask");
  unsigned lanes = scalar ? 1 : lanes_of (type);
  tree each = TYPE_SIZE_UNIT (TREE_TYPE (type)), bits = word_constant (0);
  if (VECTOR_TYPE_P (TREE_TYPE (mask)))
    for (unsigned n = 0; n < lanes; n++)
      bits = m_code.binary (
          BIT_IOR_EXPR, bits,
          m_code.binary (LSHIFT_EXPR, enabled (mask, n), word_constant (n)));
  else
    bits = m_code.binary (BIT_AND_EXPR, mask,
                          word_constant (HOST_WIDE_INT_M1U >> (64 - lanes)));

  tree first = word_constant (0), count;
  if (packed)
    count = count_bits (BUILT_IN_POPCOUNTL, bits);
  else
    {
      tree none = m_code.binary (EQ_EXPR, bits, word_constant (0));
      tree some = m_code.binary (BIT_IOR_EXPR, bits, none);
      first = count_bits (BUILT_IN_CTZL, some);
      count = word_constant (64);
      for (tree unused : { count_bits (BUILT_IN_CLZL, some), first, none })
        count = m_code.binary (MINUS_EXPR, count, unused);
    }
  m_visit (
      range_at_pointer (argument (0), m_code.binary (MULT_EXPR, count, each))
          .moved_by (m_code.binary (MULT_EXPR, first, each)),
      m_stores);
}

void
vector_call::visit_scattered (tree type, tree base, tree indexes, tree mask)
{
  tree each = TYPE_SIZE_UNIT (TREE_TYPE (type));
  unsigned lanes = std::min (lanes_of (type), lanes_of (TREE_TYPE (indexes)));
  for (unsigned n = 0; n < lanes; n++)
    m_visit (range_at_pointer (
                 base, m_code.binary (MULT_EXPR, enabled (mask, n), each))
                 .moved_by (m_code.binary (MULT_EXPR, lane (indexes, n),
                                           argument (4))),
             m_stores);
}

void
vector_call::visit_whole (tree pointer, HOST_WIDE_INT size)
{
  m_visit (range_at_pointer (pointer, word_constant (size)), m_stores);
}

/* Return false if the builtin is not understood.  */
bool
vector_call::visit ()
{
  unsigned count = gimple_call_num_args (m_call);
  if (!named ("__builtin_ia32_") || count < 1u + m_stores)
    return false;
  tree type = m_stores ? TREE_TYPE (argument (count == 5            ? 3
                                              : named ("maskstore") ? 2
                                                                    : 1))
                       : gimple_call_return_type (m_call);
  bool first_is_pointer = POINTER_TYPE_P (TREE_TYPE (argument (0)));
  if (named ("movnt") || named ("lddqu"))
    visit_whole (argument (0), int_size_in_bytes (type));
  else if (!VECTOR_TYPE_P (type))
    return false;
  else if (count == 5 && named ("gather") && !m_stores)
    visit_scattered (type, argument (1), argument (2), argument (3));
  else if (count == 5 && named ("scatter") && !named ("pf"))
    visit_scattered (type, argument (0), argument (2), argument (1));
  else if (named ("maskload") || named ("maskstore"))
    visit_masked (type, argument (1), false);
  else if (count == 3 && first_is_pointer && named ("_mask")
           && (named ("load") || named ("store")))
    visit_masked (type, argument (2), named ("expand") || named ("compress"));
  else if (count == 2
           && (named ("loadhp") || named ("loadlp") || named ("storehp")
               || named ("storelp")))
    visit_whole (argument (!m_stores), sizeof (double));
  else if (first_is_pointer && named ("vbroadcast"))
    visit_whole (argument (0),
                 int_size_in_bytes (TREE_TYPE (type))
                     * (named ("f128") ? lanes_of (type) / 2 : 1));
  else
    return false;
  return true;
}

} // namespace

void
for_each_call_range (builder &code, gcall *call, const range_visitor &visit)
{
  for (const memory_argument &argument : memory_arguments (call))
    visit (range_at_pointer (gimple_call_arg (call, argument.index),
                             argument.size),
           argument.is_write);
  if (gimple_call_builtin_p (call, BUILT_IN_MD))
    {
      if (takes_pointer_p (call) && !vector_call (code, call, visit).visit ())
        dump_note (call, "cannot check a builtin of the processor");
    }
  else if (classify_callee (call) == callee_kind::unknown
           && !returns_twice_p (call))
    {
      visit_annotated (code, call, visit);
      visit_library (code, call, visit);
    }
}

} // namespace ptsan
