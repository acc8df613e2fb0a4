/* Without LAM a walk down a list strips at every step.  */
// dump: ptsan_lower 1 ^ptsan: strip at loop depth 1

#include "lam-pointer-chase.c"
