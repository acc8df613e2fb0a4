/* The program's own asm statements.  They get plain pointers in registers,
   since they may follow them or hand them to the kernel.  But a barrier with
   no instructions must change nothing, and a value that is exchanged with
   memory must be spelled as memory has it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "steps.h"
#include "target/machine.h"

namespace ptsan
{

namespace
{

const char *
constraint_of (tree operand)
{
  return TREE_STRING_POINTER (TREE_VALUE (TREE_PURPOSE (operand)));
}

class asm_guard
{
public:
  explicit asm_guard (gasm *stmt)
      : m_stmt (stmt), m_text (gimple_asm_string (stmt))
  {
  }

  void run ();

private:
  bool mentions_p (const std::vector<std::string> &words) const;
  bool used_as_address_p (unsigned number) const;
  bool needs_plain_p (tree value, unsigned number) const;
  void strip (gimple *stmt, tree &place);
  void strip_register_variable (tree variable, unsigned number);
  void recover_output (unsigned number, tree holder);

  gasm *m_stmt;
  std::string m_text;
};

bool
asm_guard::mentions_p (const std::vector<std::string> &words) const
{
  return std::any_of (words.begin (), words.end (),
                      [this] (const std::string &word) {
                        return m_text.find (word) != std::string::npos;
                      });
}

bool
asm_guard::used_as_address_p (unsigned number) const
{
  for (const std::string &prefix : machine::idioms.address_prefixes)
    {
      std::string use = prefix + std::to_string (number);
      for (size_t at = 0; (at = m_text.find (use, at)) != std::string::npos;
           at++)
        if (!ISDIGIT (m_text[at + use.size ()]))
          return true;
    }
  return false;
}

/* Whether VALUE must be plain as operand NUMBER.  */
bool
asm_guard::needs_plain_p (tree value, unsigned number) const
{
  if (!ssa_p (value))
    return false;
  bool is_pointer = pointer_p (TREE_TYPE (value)) || cast_pointer (value);
  if (!is_pointer && !word_p (TREE_TYPE (value)))
    return false;
  return mentions_p (machine::idioms.system_calls)
         || used_as_address_p (number)
         || (is_pointer
             && !mentions_p (machine::idioms.exchanges_with_memory));
}

void
asm_guard::strip (gimple *stmt, tree &place)
{
  builder code (stmt);
  set_operand (stmt, place, machine::plain (code, place));
  code.insert_before (stmt);
  dump_note (m_stmt, "plain operand for an asm");
}

/* VARIABLE is tied to a register, and was set just before the asm.  */
void
asm_guard::strip_register_variable (tree variable, unsigned number)
{
  for (gimple_stmt_iterator gsi = gsi_for_stmt (m_stmt); !gsi_end_p (gsi);
       gsi_prev (&gsi))
    {
      gimple *stmt = gsi_stmt (gsi);
      if (!gimple_assign_single_p (stmt)
          || gimple_assign_lhs (stmt) != variable)
        continue;
      if (needs_plain_p (gimple_assign_rhs1 (stmt), number))
        strip (stmt, *gimple_assign_rhs1_ptr (stmt));
      return;
    }
}

/* Output NUMBER began as the pointer HOLDER, and may have moved along it.  */
void
asm_guard::recover_output (unsigned number, tree holder)
{
  tree &place = TREE_VALUE (gimple_asm_output_op (m_stmt, number));
  tree result = place;
  if (!ssa_p (result) || !pointer_p (TREE_TYPE (result))
      || stmt_ends_bb_p (m_stmt) || abnormal_p (holder))
    return;
  place = make_ssa_name (TREE_TYPE (result), m_stmt);
  builder code (m_stmt);
  code.define (result, machine::recover (code, place, holder));
  code.insert_after (m_stmt);
}

void
asm_guard::run ()
{
  if (m_text.find_first_not_of (" \t\n") == std::string::npos)
    return;
  for (unsigned i = 0; i < gimple_asm_ninputs (m_stmt); i++)
    {
      tree operand = gimple_asm_input_op (m_stmt, i);
      tree value = TREE_VALUE (operand);
      bool tied = ISDIGIT (constraint_of (operand)[0]);
      unsigned number = tied ? atoi (constraint_of (operand))
                             : gimple_asm_noutputs (m_stmt) + i;
      if (VAR_P (value) && DECL_HARD_REGISTER (value))
        strip_register_variable (value, number);
      else if (needs_plain_p (value, number))
        {
          if (tied)
            recover_output (number, value);
          strip (m_stmt, TREE_VALUE (operand));
        }
    }
}

} // namespace

void
guard_inline_assembly ()
{
  for (gimple *stmt : statements ())
    if (gasm *assembly = dyn_cast<gasm *> (stmt))
      asm_guard (assembly).run ();
}

} // namespace ptsan
