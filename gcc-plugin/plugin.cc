/* PTSan for GCC: the plugin's entry point.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "gcc.h"

#include "c-family/c-pragma.h"
#include "cpplib.h"
#include "plugin-version.h"

#include "early/instances.h"
#include "early/source.h"
#include "lower/marks.h"
#include "lower/unit.h"
#include "options.h"
#include "passes.h"
#include "target/machine.h"

int plugin_is_GPL_compatible;

/* Only the C and C++ front ends have these; lto1 does not.  */
#pragma weak parse_in
extern cpp_options *cpp_get_options (cpp_reader *) __attribute__ ((weak));
extern void cpp_define (cpp_reader *, const char *) __attribute__ ((weak));

namespace ptsan
{

namespace
{

bool
right_compiler_p (plugin_gcc_version *running)
{
  if (plugin_default_version_check (running, &gcc_version))
    return true;
  error (
      "the PTSan plugin was built for GCC %s (%s), but this is GCC %s (%s)%s",
      gcc_version.basever, gcc_version.datestamp, running->basever,
      running->datestamp,
      strcmp (running->basever, gcc_version.basever)
          ? ""
          : ", configured otherwise");
  inform (UNKNOWN_LOCATION, "rebuild PTSan with this compiler");
  return false;
}

void
define_macros (void *, void *)
{
  if (&parse_in && parse_in && !cpp_get_options (parse_in)->preprocessed)
    cpp_define (parse_in, "__SANITIZE_PTSAN__");
}

void
start_unit (void *, void *)
{
  if (flag_sanitize
      & (SANITIZE_ADDRESS | SANITIZE_HWADDRESS | SANITIZE_THREAD
         | SANITIZE_LEAK))
    error ("PTSan cannot be combined with %<-fsanitize=address%>, "
           "%<hwaddress%>, %<thread%> or %<leak%>");
  if (!machine::supported_p ())
    return;
  prepare_unit ();
  mark_thunks ();
}

void
start_optimizing (void *, void *)
{
  if (!in_lto_p)
    rename_instances ();
}

void
finish_unit (void *, void *)
{
  bool has_code = in_lto_p ? flag_incremental_link != INCREMENTAL_LINK_LTO
                           : !flag_lto || flag_fat_lto_objects;
  if (has_code && asm_out_file)
    output_unit (asm_out_file);
}

} // namespace

} // namespace ptsan

int
plugin_init (plugin_name_args *info, plugin_gcc_version *running)
{
  using namespace ptsan;
  if (!right_compiler_p (running) || !parse_options (info))
    return 1;

  static plugin_info about
      = { PTSAN_VERSION,
          "PTSan, a memory-safety sanitizer; see ptsan-gcc(1)" };
  const char *name = info->base_name;
  register_callback (name, PLUGIN_INFO, NULL, &about);
  register_callback (name, PLUGIN_PRAGMAS, define_macros, NULL);
  register_callback (name, PLUGIN_START_UNIT, start_unit, NULL);
  register_callback (name, PLUGIN_ALL_IPA_PASSES_START, start_optimizing,
                     NULL);
  register_callback (name, PLUGIN_FINISH_UNIT, finish_unit, NULL);
  register_roots (name);
  register_source_hooks (name);
  register_passes (name);
  return 0;
}
