/* The data that a unit brings to the runtime.  It is written as assembly at
   the very end, when it is known which variables were kept.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "lower/unit.h"

#include "analysis/interceptors.h"
#include "analysis/objects.h"
#include "lower/initializers.h"
#include "options.h"
#include "records.h"
#include "target/machine.h"

#define PTSAN_STRING(name) PTSAN_STRING_1 (name)
#define PTSAN_STRING_1(name) #name

namespace ptsan
{

namespace
{

/* The objects that have a ptsan_global, and their numbers by symbol.  */
std::vector<tree> globals;
std::unordered_map<std::string, size_t> global_numbers;

std::unordered_map<std::string, size_t> callee_numbers;

const char mask_label[] = ".Lptsan_mask";
tree mask_decl;

/* A variable of TYPE at LABEL, which we define ourselves.  */
tree
declare_label (const std::string &label, tree type)
{
  tree name = get_identifier (("*" + label).c_str ());
  tree decl = keep (build_decl (BUILTINS_LOCATION, VAR_DECL, name, type));
  SET_DECL_ASSEMBLER_NAME (decl, name);
  TREE_STATIC (decl) = TREE_ASM_WRITTEN (decl) = true;
  DECL_ARTIFICIAL (decl) = DECL_IGNORED_P (decl) = true;
  DECL_INITIAL (decl) = error_mark_node;
  return decl;
}

rtx
symbol_of (tree object)
{
  return XEXP (DECL_P (object) ? DECL_RTL (object)
                               : output_constant_def (object, false),
               0);
}

/* The position of OBJECT among GLOBALS, which it joins if it is new.  */
size_t
number_of (tree object)
{
  auto entry
      = global_numbers.emplace (XSTR (symbol_of (object), 0), globals.size ());
  if (entry.second)
    {
      globals.push_back (keep (object));
      if (varpool_node *node
          = VAR_P (object) ? varpool_node::get (object) : nullptr)
        node->force_output = true;
      if (DECL_P (object))
        assemble_external (object);
    }
  return entry.first->second;
}

/* Whether this unit has a say in the size of OBJECT.  Of tentative definitions
   the runtime takes the largest, as the linker does.  */
bool
describable_p (tree object)
{
  return certain_size (object) >= 0
         || (DECL_COMMON (object) && !DECL_EXTERNAL (object));
}

/* List the variables that were written out, and the pointers in them.  */
std::vector<static_pointer>
survey_variables ()
{
  std::vector<tree> written;
  varpool_node *node;
  FOR_EACH_DEFINED_VARIABLE (node)
    if (TREE_ASM_WRITTEN (node->decl) && !node->alias && object_p (node->decl)
        && !DECL_EXTERNAL (node->decl) && !node->in_other_partition
        && !DECL_THREAD_LOCAL_P (node->decl))
      written.push_back (node->decl);

  std::vector<static_pointer> pointers;
  for (tree variable : written)
    {
      if (TREE_PUBLIC (variable) && describable_p (variable))
        global_label (variable);
      find_static_pointers (variable, pointers);
    }
  for (const static_pointer &pointer : pointers)
    {
      global_label (pointer.variable);
      global_label (pointer.target);
    }
  return pointers;
}

/* The R flag keeps a section from the linker's garbage collection.  */
void
push_section (FILE *assembly, const char *name, const char *flags)
{
  fprintf (assembly, "\t.pushsection %s,\"%sR\",%%progbits\n", name, flags);
}

void
output_globals (FILE *assembly)
{
  push_section (assembly, PTSAN_GLOBALS_SECTION, "aw");
  fputs ("\t.balign 8\n", assembly);
  for (size_t i = 0; i < globals.size (); i++)
    {
      tree object = globals[i];
      HOST_WIDE_INT size = declared_size (object);
      fprintf (assembly, ".Lptsan_global%zu:\n\t.quad ", i);
      output_addr_const (assembly, symbol_of (object));
      fputs (relative_global_p (object) ? "-.\n" : "\n", assembly);
      if (describable_p (object))
        fprintf (
            assembly, "\t.long %s-., %u\n",
            record_address (describe_object (object)).c_str (),
            (IN_RANGE (size, 0, INT32_MAX) ? unsigned (size) : 0)
                | (relative_global_p (object) ? PTSAN_GLOBAL_RELATIVE : 0));
      else
        fputs ("\t.long 0, 0\n", assembly);
    }
  fputs ("\t.popsection\n", assembly);
}

void
output_pointers (FILE *assembly, const std::vector<static_pointer> &pointers)
{
  push_section (assembly, PTSAN_POINTERS_SECTION, "a");
  fputs ("\t.balign 4\n", assembly);
  for (const static_pointer &pointer : pointers)
    if (pointer.offset <= UINT32_MAX)
      fprintf (assembly, "\t.long %s-., %s-., %u\n",
               global_label (pointer.variable).c_str (),
               global_label (pointer.target).c_str (),
               unsigned (pointer.offset));
  fputs ("\t.popsection\n", assembly);
}

/* Units with and without LAM define one symbol in two COMDAT groups, so that
   the linker refuses a mixture.  */
void
output_lam_guard (FILE *assembly)
{
  const char *symbol = "__ptsan_lam_and_non_lam_objects_do_not_mix";
  fprintf (assembly,
           "\t.pushsection .rodata.__ptsan_lam,\"aG\",%%progbits,"
           "__ptsan_%s_lam,comdat\n"
           "\t.globl %s\n\t.hidden %s\n%s:\n\t.byte 0\n\t.popsection\n",
           options.lam ? "with" : "without", symbol, symbol, symbol);
}

/* One COMDAT group holds the module's ptsan_module and the constructor that
   registers it ahead of all others.  */
void
output_module (FILE *assembly)
{
  push_section (assembly, PTSAN_MODES_SECTION, "a");
  fprintf (assembly, "\t.byte %d\n\t.popsection\n",
           (options.strict ? PTSAN_MODE_STRICT : 0)
               | (options.recover ? PTSAN_MODE_RECOVER : 0)
               | (options.lam ? PTSAN_MODE_LAM : 0));
  output_lam_guard (assembly);

  auto push_member = [assembly] (const char *name, const char *kind) {
    fprintf (assembly,
             "\t.pushsection %s,%s,__ptsan_module,comdat\n\t.balign 8\n", name,
             kind);
  };
  push_member (".data.rel.ro.__ptsan_module", "\"awG\",%progbits");
  fputs (".Lptsan_module:\n", assembly);
  for (const char *section :
       { PTSAN_GLOBALS_SECTION, PTSAN_POINTERS_SECTION, PTSAN_MODES_SECTION })
    for (const char *edge : { "start", "stop" })
      fprintf (assembly, "\t.hidden __%s_%s\n\t.quad __%s_%s\n", edge, section,
               edge, section);
  fputs ("\t.popsection\n", assembly);

  push_member (".text.__ptsan_module", "\"axG\",%progbits");
  fprintf (assembly, ".Lptsan_constructor:\n%s\t.popsection\n",
           machine::constructor (".Lptsan_module",
                                 PTSAN_STRING (PTSAN_REGISTER_MODULE))
               .c_str ());
  push_member (".init_array.00001", "\"awG\",%init_array");
  fputs ("\t.quad .Lptsan_constructor\n\t.popsection\n", assembly);
}

/* The calls that other units make of a function like snprintf must reach the
   program's own, which may well do something else than the interceptor.  */
void
output_replacements (FILE *assembly)
{
  cgraph_node *node;
  FOR_EACH_FUNCTION (node)
  {
    std::string alias
        = TREE_ASM_WRITTEN (node->decl) && !DECL_EXTERNAL (node->decl)
              ? interceptor_replaced_by (node->decl)
              : "";
    if (alias.empty ())
      continue;
    fprintf (assembly, "\t.weak %s\n\t.set %s, %s\n", alias.c_str (),
             alias.c_str (), symbol_name (node->decl));
    if (DECL_VISIBILITY (node->decl) != VISIBILITY_DEFAULT)
      fprintf (assembly, "\t.hidden %s\n", alias.c_str ());
  }
}

} // namespace

std::string
global_label (tree object)
{
  return format (".Lptsan_global%zu", number_of (object));
}

/* A literal's symbol may also be that of a variable which GCC made.  */
bool
relative_global_p (tree object)
{
  size_t number = number_of (object);
  return TREE_CODE (globals[number]) == STRING_CST;
}

std::string
callee_label (const char *symbol)
{
  auto entry = callee_numbers.emplace (symbol, callee_numbers.size ());
  return format (".Lptsan_callees+%zu", entry.first->second);
}

tree
callee_state (const char *symbol)
{
  static std::unordered_map<std::string, tree> variables;
  tree &variable = variables[symbol];
  if (!variable)
    variable = declare_label (callee_label (symbol), unsigned_char_type_node);
  return variable;
}

/* GCC must not know the value, or it would load that into a register.  */
tree
mask_variable ()
{
  if (!mask_decl)
    {
      mask_decl = declare_label (mask_label, size_type_node);
      TREE_READONLY (mask_decl) = true;
    }
  return mask_decl;
}

void
prepare_unit ()
{
  /* Even without -fpic, keep them out of the read-only segments.  */
  targetm.asm_out.reloc_rw_mask = [] { return 3; };
}

void
output_unit (FILE *assembly)
{
  std::vector<static_pointer> pointers = survey_variables ();
  output_globals (assembly);
  output_pointers (assembly, pointers);
  output_module (assembly);
  output_records (assembly);
  machine::output_stubs (assembly);
  if (mask_decl)
    fprintf (assembly,
             "\t.pushsection .rodata.cst8,\"aM\",%%progbits,8\n\t.balign 8\n"
             "%s:\n\t.quad %#lx\n\t.popsection\n",
             mask_label, PTSAN_ADDRESS_MASK);
  /* The libraries that define these must still be linked.  */
  for (const std::string &symbol : intercepted_symbols ())
    fprintf (assembly, "\t.globl %s\n", symbol.c_str ());
  output_replacements (assembly);
  if (!callee_numbers.empty ())
    fprintf (assembly,
             "\t.pushsection .bss\n.Lptsan_callees:\n\t.zero %zu\n"
             "\t.popsection\n",
             callee_numbers.size ());
}

} // namespace ptsan
