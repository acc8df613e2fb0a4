/* Building asm statements.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "target/inline-asm.h"

namespace ptsan
{

tree
inline_asm::output (const std::string &name, const char *constraint, tree type)
{
  m_outputs.push_back ({ name, constraint, make_ssa_name (type) });
  return m_outputs.back ().value;
}

tree
inline_asm::update (const std::string &name, tree value)
{
  m_inputs.push_back ({ "", std::to_string (m_outputs.size ()), value });
  return output (name, "=&r", TYPE_MAIN_VARIANT (TREE_TYPE (value)));
}

void
inline_asm::input (const std::string &name, const char *constraint, tree value)
{
  m_inputs.push_back ({ name, constraint, value });
}

void
inline_asm::clobber (std::initializer_list<const char *> names)
{
  m_clobbers.insert (m_clobbers.end (), names);
}

void
inline_asm::line (const char *pattern, ...)
{
  va_list arguments;
  va_start (arguments, pattern);
  char *text = xvasprintf (pattern, arguments);
  va_end (arguments);
  if (!m_text.empty ())
    m_text += "\n\t";
  m_text += text;
  free (text);
}

void
inline_asm::finish (builder &code)
{
  unsigned number = 0;
  auto convert = [&] (const std::vector<operand> &operands) {
    vec<tree, va_gc> *list = nullptr;
    for (const operand &each : operands)
      {
        std::string name = "[" + each.name + "]";
        for (size_t at; (at = m_text.find (name)) != std::string::npos;)
          m_text.replace (at, name.size (), std::to_string (number));
        number++;
        tree constraint = build_string (each.constraint.size () + 1,
                                        each.constraint.c_str ());
        vec_safe_push (
            list, build_tree_list (build_tree_list (NULL_TREE, constraint),
                                   each.value));
      }
    return list;
  };
  vec<tree, va_gc> *outputs = convert (m_outputs);
  vec<tree, va_gc> *inputs = convert (m_inputs);
  vec<tree, va_gc> *clobbers = nullptr;
  for (const char *name : m_clobbers)
    vec_safe_push (
        clobbers,
        build_tree_list (NULL_TREE, build_string (strlen (name) + 1, name)));

  gasm *stmt = gimple_build_asm_vec (m_text.c_str (), inputs, outputs,
                                     clobbers, NULL);
  gimple_asm_set_volatile (stmt, true);
  for (const operand &each : m_outputs)
    SSA_NAME_DEF_STMT (each.value) = stmt;
  code.add (stmt);
}

} // namespace ptsan
