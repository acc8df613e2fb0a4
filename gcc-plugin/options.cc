/* The plugin's arguments.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "options.h"

#include "analysis/exemptions.h"

namespace ptsan
{

settings options;

namespace
{

struct switch_row
{
  bool settings::*member;
  const char *name;
  const char *help;
};

const switch_row switches[] = {
#define PTSAN_SWITCH(member, name, initial, help)                             \
  { &settings::member, name, help },
#include "options.def"
#undef PTSAN_SWITCH
};

void
reject_unknown (const char *plugin, const char *key)
{
  error ("unknown PTSan argument %<-fplugin-arg-%s-%s%>", plugin, key);
  std::string known
      = "\n  ignorelist=FILE: leave the code that FILE names unchecked";
  for (const switch_row &row : switches)
    known += std::string ("\n  [no-]") + row.name + ": " + row.help;
  inform (UNKNOWN_LOCATION, "the known arguments are:%s", known.c_str ());
}

bool
parse_switch (const char *plugin, const plugin_argument &argument)
{
  bool negated = startswith (argument.key, "no-");
  const char *name = argument.key + (negated ? strlen ("no-") : 0);
  for (const switch_row &row : switches)
    if (strcmp (name, row.name) == 0)
      {
        if (argument.value)
          {
            error ("%<-fplugin-arg-%s-%s%> takes no value", plugin,
                   argument.key);
            return false;
          }
        options.*row.member = !negated;
        return true;
      }
  reject_unknown (plugin, argument.key);
  return false;
}

bool
parse_argument (const char *plugin, const plugin_argument &argument)
{
  if (strcmp (argument.key, "ignorelist") != 0)
    return parse_switch (plugin, argument);
  if (argument.value && *argument.value)
    return read_ignore_list (argument.value);
  error ("%<-fplugin-arg-%s-ignorelist%> needs %<=FILE%>", plugin);
  return false;
}

/* Turn off the switches that follow "optimizations" in the table.  */
void
disable_optimizations ()
{
  bool follows = false;
  for (const switch_row &row : switches)
    {
      follows |= row.member == &settings::optimizations;
      if (follows)
        options.*row.member = false;
    }
}

} // namespace

bool
parse_options (const plugin_name_args *info)
{
  bool good = true;
  for (int i = 0; i < info->argc; i++)
    good &= parse_argument (info->base_name, info->argv[i]);
  if (!options.optimizations)
    disable_optimizations ();
  return good;
}

} // namespace ptsan
