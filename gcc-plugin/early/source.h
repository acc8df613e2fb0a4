/* What the plugin does while the front end runs.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_SOURCE_H
#define PTSAN_SOURCE_H

namespace ptsan
{

/* Register the attributes, and the visit to each function's GENERIC.  */
void register_source_hooks (const char *plugin);

} // namespace ptsan

#endif /* PTSAN_SOURCE_H */
