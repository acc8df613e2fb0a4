/* The switch turns off what merge-ordered.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-merge-ordered
// dump: ptsan_lower 0 ^ptsan: merged a check
// dump: ptsan_lower 3 ^ptsan: emitted a test

#include "merge-ordered.c"
