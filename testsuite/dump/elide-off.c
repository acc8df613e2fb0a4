/* The switch turns off what elide.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-elide
// dump: ptsan_check 0 ^ptsan: elided a check
// dump: ptsan_lower 1 ^ptsan: emitted a test

#include "elide.c"
