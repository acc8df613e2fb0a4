/* The plugin's arguments.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_OPTIONS_H
#define PTSAN_OPTIONS_H

#include "gcc.h"

namespace ptsan
{

struct settings
{
#define PTSAN_SWITCH(member, name, initial, help) bool member = initial;
#include "options.def"
#undef PTSAN_SWITCH
};

extern settings options;

/* Fill in OPTIONS from the arguments in INFO.  Return false after an
   error.  */
bool parse_options (const plugin_name_args *info);

} // namespace ptsan

#endif /* PTSAN_OPTIONS_H */
