/* The inline code that markers become.  Each architecture has one file that
   defines these.

   The code is asm rather than GIMPLE so that a check adds no basic blocks and
   its cold path, which calls a service of abi.h, costs the register allocator
   nothing.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_MACHINE_H
#define PTSAN_MACHINE_H

#include "builder.h"

namespace ptsan
{
namespace machine
{

/* Whether the compiler generates code that PTSan can check.  If not, say
   why.  */
bool supported_p ();

/* The table index for POINTER.  */
tree index_of (builder &code, tree pointer);

/* Whether the address mask is best read from memory, for no instruction can
   hold it.  */
bool mask_in_memory_p ();

/* Where the cold path of a check finds its facts.  */
struct slow_check
{
  unsigned site;
  /* The operands of the site's form.  A memory reference, which may only
     come first, stands for its address.  */
  std::vector<tree> operands;
};

/* How many bytes follow the one at POINTER in its object; zero if POINTER is
   outside.  */
tree room_after (builder &code, tree pointer);

/* How many bytes lie from POINTER to the end of the object that BASE points
   to; zero if POINTER is outside.  */
tree reach (builder &code, tree pointer, tree base);

/* The table's words for the object that POINTER points to.  */
struct bounds
{
  tree last, size;
};
bounds load_bounds (builder &code, tree pointer);

/* Check that the SIZE bytes at POINTER are in the object that BASE points to,
   or else that with the table index INDEX, which may be null.  SITE has the
   indexed form unless BASE is POINTER, and is sized unless SIZE is a
   constant.  If WANTS_ROOM, which needs a constant SIZE, return what
   room_after would.  */
tree check_range (builder &code, tree pointer, tree base, tree index,
                  tree size, unsigned site, bool wants_room);

/* Take the cold path unless LEFT RELATION RIGHT, where RELATION is < or <= on
   words, which are signed if RIGHT is.  */
void guard (builder &code, tree left, tree_code relation, tree right,
            const slow_check &slow);

/* Take it always, which is smallest.  */
void check_slowly (builder &code, const slow_check &slow);

/* The markers of the same names.  */
tree plain (builder &code, tree value);
tree recover (builder &code, tree value, tree holder);
tree recall (builder &code, tree value, tree holder, tree last);

/* Likewise.  If COMPACT, a few cycles matter less than the bytes.  */
tree settle (builder &code, tree value, tree other, const char *service,
             bool compact);
tree begin (builder &code, tree address, HOST_WIDE_INT size, unsigned record,
            bool compact);
void resize (builder &code, tree tagged, HOST_WIDE_INT size, bool compact);
void end (builder &code, tree tagged, bool clear_bounds, bool compact);

/* The same as recover, for a VALUE that is likely to point into the first SIZE
   bytes at HOLDER, all of which are in one object.  */
tree recover_inner (builder &code, tree value, tree holder,
                    HOST_WIDE_INT size);

/* The address of, or the word at, a local LABEL; if RELATIVE, their sum.  */
tree address_at (builder &code, const std::string &label);
tree word_at (builder &code, const std::string &label, bool relative);

/* Replace POINTERS by plain ones unless the function that is about to be
   called is checked: SYMBOL, whose cache byte is at the label STATE, or else
   the one that CALLEE points to.  There are at most
   PTSAN_MAX_LEAVE_POINTERS.  */
void leave_to_symbol (builder &code, std::vector<tree> &pointers,
                      const char *symbol, const std::string &state);
void leave_to_pointer (builder &code, std::vector<tree> &pointers,
                       tree callee);

/* Or have the call go through a gate, which does that for the ARGUMENTS with
   these numbers.  Return false if it cannot.  */
bool leave_by_gate (const gcall *call, const char *symbol,
                    const std::vector<unsigned> &arguments);

/* Make the current function's calls go where that has said.  */
void divert_to_gates ();

/* Write out the code that the unit's functions share.  */
void output_stubs (FILE *assembly);

/* VALUE, made plain unless RETURN_ADDRESS has the return mark.  */
tree leave_by_return (builder &code, tree value, tree return_address);

/* The text of the two marks.  */
std::string entry_mark ();
std::string return_mark ();

/* Whether INSN must come before the entry mark, and the text of such an
   instruction if functions need one.  */
bool branch_target_p (const rtx_insn *insn);
std::string branch_target ();

/* The body of a function that passes the address of the label MODULE to the
   runtime's function REGISTRAR.  */
std::string constructor (const char *module, const char *registrar);

/* Pieces of text by which the program's own asm statements show what they
   do.  */
struct asm_idioms
{
  /* What precedes the number of an operand that is used as an address.  */
  std::vector<std::string> address_prefixes;
  std::vector<std::string> system_calls, exchanges_with_memory;
};
extern const asm_idioms idioms;

} // namespace machine
} // namespace ptsan

#endif /* PTSAN_MACHINE_H */
