/* On the way to an abort, a check is left to the runtime.  */
// target: x86_64
// asm: 1 call \.Lptsan_check1
// asm: 0 shr \$47

__attribute__ ((cold)) _Noreturn void give_up (int status);

void
require (int condition, const int *status)
{
  if (!condition)
    give_up (*status);
}
