/* Building asm statements.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_INLINE_ASM_H
#define PTSAN_INLINE_ASM_H

#include "builder.h"

namespace ptsan
{

/* A volatile asm statement under construction.  Its text names operands as
   in C: %[name], or with a modifier, %k[name].  */
class inline_asm
{
public:
  /* Each of these returns the value that the operand has afterwards.  */
  tree output (const std::string &name, const char *constraint = "=&r",
               tree type = size_type_node);
  tree update (const std::string &name, tree value);

  void input (const std::string &name, const char *constraint, tree value);

  /* Registers that change, besides the flags.  */
  void clobber (std::initializer_list<const char *> names);

  void line (const char *pattern, ...) ATTRIBUTE_PRINTF_2;

  void finish (builder &code);

private:
  struct operand
  {
    std::string name, constraint;
    tree value;
  };

  std::vector<operand> m_outputs, m_inputs;
  std::vector<const char *> m_clobbers{ "cc" };
  std::string m_text;
};

} // namespace ptsan

#endif /* PTSAN_INLINE_ASM_H */
