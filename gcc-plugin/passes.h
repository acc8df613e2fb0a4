/* The plugin's passes and their places in GCC's pipeline.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_PASSES_H
#define PTSAN_PASSES_H

namespace ptsan
{

void register_passes (const char *plugin);

} // namespace ptsan

#endif /* PTSAN_PASSES_H */
