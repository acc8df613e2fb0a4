/* The switch turns off what merge-subsumed.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-merge-subsumed
// dump: ptsan_lower 0 ^ptsan: subsumed a check
// dump: ptsan_lower 2 ^ptsan: emitted a test

#include "merge-subsumed.c"
