/* The switch turns off what base-pointers.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-base-pointers
// dump: ptsan_check 0 ^ptsan: check by base pointer
// dump: ptsan_check 2 ^ptsan: check at

#include "base-pointers.c"
