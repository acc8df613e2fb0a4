/* Asking the kernel for LAM_U48.
   SPDX-License-Identifier: MIT  */

#include <asm/prctl.h>
#include <errno.h>
#include <stddef.h>

#include "abi.h"
#include "lam.h"

/* Older kernel headers lack these.  */
#ifndef ARCH_ENABLE_TAGGED_ADDR
#define ARCH_GET_UNTAG_MASK 0x4001
#define ARCH_ENABLE_TAGGED_ADDR 0x4002
#define ARCH_GET_MAX_TAG_BITS 0x4003
#endif

static bool
is_enabled (long (*ask_kernel) (int, unsigned long))
{
  const unsigned long id_bits = ((1UL << PTSAN_LAM_BITS) - 1)
                                << PTSAN_ID_SHIFT;
  unsigned long kept_bits = 0;
  return ask_kernel (ARCH_GET_UNTAG_MASK, (unsigned long)&kept_bits) == 0
         && kept_bits == ~id_bits;
}

const char *
ptsan_lam_enable (bool processor_has_lam,
                  long (*ask_kernel) (int, unsigned long))
{
  if (!processor_has_lam)
    return "this processor has no LAM";
  if (is_enabled (ask_kernel))
    return NULL;

  unsigned long bits = 0;
  if (ask_kernel (ARCH_GET_MAX_TAG_BITS, (unsigned long)&bits) != 0 || !bits)
    return "this kernel has no LAM (CONFIG_ADDRESS_MASKING)";
  if (bits < PTSAN_LAM_BITS)
    return "this kernel offers only LAM_U57, as mainline Linux does";

  long result = ask_kernel (ARCH_ENABLE_TAGGED_ADDR, PTSAN_LAM_BITS);
  if (result == -EBUSY)
    return "the kernel has fixed this process's LAM mode, as it does once "
           "there are threads";
  if (result != 0)
    return "the kernel refuses to turn it on";
  return is_enabled (ask_kernel) ? NULL
                                 : "the kernel masks other bits than 48 to 62";
}
