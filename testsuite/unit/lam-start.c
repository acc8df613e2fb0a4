/* Turning on LAM, against simulated processors and kernels.  */
// target: x86_64
// sources: runtime/arch/x86_64/lam-kernel.c

#include <errno.h>
#include <string.h>

#include "arch/x86_64/lam.h"
#include "unit.h"

#define U48_MASK 0x8000ffffffffffff
#define U57_MASK 0x81ffffffffffffff

static struct kernel
{
  long most_bits; /* Negative if it does not know the requests.  */
  long refusal;
  unsigned long mask_when_on, mask;
} kernel;

/* The numbers are those of Linux's <asm/prctl.h>.  */
static long
answer (int request, unsigned long argument)
{
  if (kernel.most_bits < 0)
    return -EINVAL;
  if (request == 0x4001)
    *(unsigned long *)argument = kernel.mask ? kernel.mask : ~0UL;
  else if (request == 0x4003)
    *(unsigned long *)argument = kernel.most_bits;
  else
    {
      REQUIRE (request == 0x4002 && argument == 15, "request %#x", request);
      if (kernel.refusal || kernel.mask)
        return kernel.refusal ? -kernel.refusal : -EBUSY;
      kernel.mask = kernel.mask_when_on;
    }
  return 0;
}

static void
lacks (bool processor_has_lam, struct kernel simulated, const char *words)
{
  kernel = simulated;
  const char *missing = ptsan_lam_enable (processor_has_lam, answer);
  REQUIRE (missing && strstr (missing, words), "wanted %s", words);
}

int
main (void)
{
  lacks (false, (struct kernel){ 15, 0, U48_MASK, 0 }, "processor has no");
  lacks (true, (struct kernel){ -1, 0, 0, 0 }, "kernel has no");
  lacks (true, (struct kernel){ 0, 0, 0, 0 }, "kernel has no");
  lacks (true, (struct kernel){ 6, 0, U57_MASK, 0 }, "only LAM_U57");
  lacks (true, (struct kernel){ 15, EBUSY, U48_MASK, 0 }, "threads");
  lacks (true, (struct kernel){ 15, EPERM, U48_MASK, 0 }, "refuses");
  lacks (true, (struct kernel){ 15, 0, U57_MASK, 0 }, "other bits");

  kernel = (struct kernel){ 15, 0, U48_MASK, 0 };
  REQUIRE (!ptsan_lam_enable (true, answer), "a kernel with LAM_U48");
  REQUIRE (kernel.mask == U48_MASK, "it is on");
  REQUIRE (!ptsan_lam_enable (true, answer), "a second time");
}
