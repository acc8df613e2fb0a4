/* Building new statements and putting them in place.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_BUILDER_H
#define PTSAN_BUILDER_H

#include "ir.h"

namespace ptsan
{

inline tree
word_constant (HOST_WIDE_INT value)
{
  return build_int_cst (size_type_node, value);
}

/* A sequence of statements under construction.  They draw no warnings.  Each
   way of inserting them leaves the builder empty.  */
class builder
{
public:
  explicit builder (location_t location = UNKNOWN_LOCATION)
      : m_location (location)
  {
  }
  explicit builder (const gimple *model);

  void add (gimple *stmt);

  /* Each of these returns a GIMPLE value.  */
  tree value (tree expression);
  tree convert (tree type, tree operand);
  tree word (tree operand);
  tree binary (tree_code code, tree left, tree right);
  tree both (tree left, tree right);
  tree offset (tree pointer, tree bytes);

  /* Call FUNCTION and return its result, as a TYPE if that is given.  */
  tree call (tree function, std::initializer_list<tree> arguments,
             tree type = NULL_TREE);

  /* Make the existing name RESULT stand for VALUE.  */
  void define (tree result, tree value);

  void insert_before (gimple *stmt);
  /* On the normal path out of STMT, which may be a PHI.  */
  void insert_after (gimple *stmt);
  /* The same as those two, in a block of their own that runs, rarely, if FLAG
     is not zero.  Return that block.  */
  basic_block insert_before_if (gimple *stmt, tree flag);
  basic_block insert_after_if (gimple *stmt, tree flag);
  void insert_at_start (basic_block bb);
  /* Before the statement that ends BB, if there is one.  */
  void insert_at_end (basic_block bb);
  void insert_on_edge (edge e);
  /* The same, at the next gsi_commit_edge_inserts.  */
  void queue_on_edge (edge e);
  /* In the block that the pass added for the purpose.  */
  void insert_at_entry ();
  /* In place of STMT, whose result is defined anew.  */
  void replace (gimple *stmt);

private:
  gimple_seq take ();
  basic_block insert_if (void (builder::*place) (gimple *), gimple *stmt,
                         tree flag);

  location_t m_location;
  gimple_seq m_sequence = nullptr;
};

/* Whether statements may go at the end of BB.  */
bool can_insert_at_end_p (basic_block bb);

/* Whether such statements may use VALUES.  */
bool available_at_end_p (basic_block bb, std::initializer_list<tree> values);

/* The block that ends the path into LOOP.  */
basic_block block_above (const class loop *loop);

/* Whether STMT is a call like setjmp, which must begin its block.  */
bool returns_twice_p (const gimple *stmt);

/* Replace the argument at PLACE in CALL by what COMPUTE makes of it just
   before the call.  Unlike insert_before, this works for setjmp too.  */
void rewrite_argument (gcall *call, tree &place,
                       const std::function<tree (builder &, tree)> &compute);

/* Give the SSA result of STMT a new name, and define the old one as what
   COMPUTE makes of that.  Return false if that cannot be done.  */
bool rewrite_result (gimple *stmt,
                     const std::function<tree (builder &, tree)> &compute);

/* Put VALUE at PLACE, which is an operand of STMT or within one.  */
void set_operand (gimple *stmt, tree &place, tree value);

/* Put VALUE in the place of NAME, but for debug statements and abnormal
   edges.  */
void replace_uses (tree name, tree value);

void remove_statement (gimple *stmt);

} // namespace ptsan

#endif /* PTSAN_BUILDER_H */
