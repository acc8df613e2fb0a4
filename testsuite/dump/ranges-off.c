/* The switch turns off what ranges.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-ranges
// dump: ptsan_lower 3 ^ptsan: emitted a test

#include "ranges.c"
