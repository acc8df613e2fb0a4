/* The switch turns off what loop-ranges.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-loop-ranges
// dump: ptsan_check 0 ^ptsan: one range test
// dump: ptsan_lower 1 ^ptsan: emitted a test

#include "loop-ranges.c"
