/* Starting a process in LAM mode.
   SPDX-License-Identifier: MIT  */

#include "lam.h"

#include <cpuid.h>
#include <sys/syscall.h>

#include "fault/fault.h"
#include "options.h"
#include "output.h"
#include "pool.h"

static bool
processor_has_lam (void)
{
  const unsigned lam_bit = 1 << 26;
  unsigned eax, ebx, ecx, edx;
  return __get_cpuid_count (7, 1, &eax, &ebx, &ecx, &edx) && eax & lam_bit;
}

static long
ask_kernel (int request, unsigned long argument)
{
  return ptsan_raw_syscall (SYS_arch_prctl, request, argument, 0, 0, 0, 0);
}

void
ptsan_lam_start (void)
{
  if (ptsan_pool_limit () > 1 << PTSAN_LAM_BITS)
    ptsan_fatal ("a module built with -fplugin-arg-ptsan-lam was loaded when "
                 "IDs too large for LAM were in use; build the program with "
                 "that option too");
  ptsan_pool_set_highest ((1 << PTSAN_LAM_BITS) - 1);

  if (ptsan_options.emulate_lam)
    {
      ptsan_stand_in_for_hardware ();
      return;
    }
  const char *missing = ptsan_lam_enable (processor_has_lam (), ask_kernel);
  if (missing)
    ptsan_fatal ("code built with -fplugin-arg-ptsan-lam needs LAM_U48, but "
                 "%s; rebuild without that option, or for a slow test set "
                 "PTSAN_OPTIONS=emulate_lam=1",
                 missing);
}
