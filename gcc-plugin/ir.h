/* Small questions about GIMPLE, and the dump file.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_IR_H
#define PTSAN_IR_H

#include "gcc.h"

namespace ptsan
{

inline bool
ssa_p (const_tree value)
{
  return TREE_CODE (value) == SSA_NAME;
}

/* Whether VALUE is tied to an abnormal edge, so that it may be used only
   where it already is.  */
inline bool
abnormal_p (const_tree value)
{
  return ssa_p (value) && SSA_NAME_OCCURS_IN_ABNORMAL_PHI (value);
}

/* Whether a value of TYPE can be a tagged pointer.  Even a function pointer
   can, once the optimizers have let it stand for a whole union.  */
bool pointer_p (const_tree type);

/* Whether the program means TYPE to point to data.  */
bool data_pointer_p (const_tree type);

/* Whether TYPE is an integer type as wide as a pointer.  */
bool word_p (const_tree type);

/* Whether CODE asks which of two values is the greater.  */
inline bool
ordering_p (tree_code code)
{
  return code == LT_EXPR || code == LE_EXPR || code == GT_EXPR
         || code == GE_EXPR;
}

/* The name of TYPE, less any template arguments.  */
std::string type_name (tree type);

/* The last data member of TYPE, or null if that is no struct or has none.  */
tree last_member (tree type);

/* The assignment that defines VALUE, or null.  */
gassign *defining_assignment (tree value);

/* The block in which VALUE becomes available.  */
basic_block defining_block (tree value);

/* The statements that use NAME, each once, but for debug statements.  */
std::vector<gimple *> users_of (tree name);

/* The pointer that the integer VALUE is a cast of, or null.  */
tree cast_pointer (tree value);

/* Whether VALUE is the same in every iteration of LOOP.  */
bool invariant_p (tree value, const class loop *loop);

/* The MEM_REF, TARGET_MEM_REF, variable or constant at the bottom of the
   memory reference REF.  */
tree &reference_root (tree &ref);

/* The address of the function that CALL calls.  */
tree call_target (const gcall *call);

/* The types that a function of TYPE, which may be null, declares for the
   leading arguments of CALL.  */
std::vector<tree> parameter_types (tree type, const gcall *call);

/* If STMT is a branch or an assignment that compares, its two operands, and in
 *CODE how; else null.  */
tree *compared_operands (gimple *stmt, tree_code *code = nullptr);

/* The name of DECL as the linker sees it.  */
const char *symbol_name (tree decl);

/* Whether DECL's text is in a system header.  */
bool system_decl_p (const_tree decl);

/* The function whose inlined body BLOCK is, or null.  */
tree inlined_function (tree block);

/* How often BB runs for one call of its function.  */
double frequency (basic_block bb);

/* Whether BB is in a loop, or in an irreducible one that has been marked.  */
bool in_cycle_p (basic_block bb);

/* The blocks of the current function, each after its dominators and, but for
   back edges, its predecessors.  */
std::vector<basic_block> blocks_in_order ();

/* The blocks in the order of a depth-first walk of the dominator tree.  */
std::vector<basic_block> blocks_in_dominator_order ();

/* The blocks of LOOP, each after its dominators.  */
std::vector<basic_block> blocks_of (const class loop *loop);

/* The statements of BB or of the current function, without PHIs and debug
   statements.  The list stays valid while statements are added.  */
std::vector<gimple *> statements (basic_block bb);
std::vector<gimple *> statements ();

/* The same for BLOCKS, with the PHIs of each ahead of its statements.  */
std::vector<gimple *>
phis_and_statements (const std::vector<basic_block> &blocks
                     = blocks_in_order ());

/* Call VISIT on the place of each operand of STMT, looking into the lists of
   an asm, into vector constructors and into embedded comparisons.  */
void for_each_operand (gimple *stmt,
                       const std::function<void (tree &)> &visit);

/* Keep NODE safe from the garbage collector for good, and return it.  */
tree keep (tree node);
void register_roots (const char *plugin);

/* Write one line to the dump file, about STMT if that is not null.  */
void dump_note (const gimple *stmt, const char *format,
                ...) ATTRIBUTE_PRINTF_2;

/* Like sprintf, but GCC 12's libiberty takes no %s after a %zu.  */
std::string format (const char *pattern, ...) ATTRIBUTE_PRINTF_1;

} // namespace ptsan

#endif /* PTSAN_IR_H */
