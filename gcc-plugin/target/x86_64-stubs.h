/* Code that the functions of an x86-64 unit share, to keep them small.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_X86_64_STUBS_H
#define PTSAN_X86_64_STUBS_H

#include "ir.h"

namespace ptsan
{
namespace machine
{

/* The label through which to call SERVICE, which reads a site record.  */
std::string service_stub (const std::string &service);

} // namespace machine
} // namespace ptsan

#endif /* PTSAN_X86_64_STUBS_H */
