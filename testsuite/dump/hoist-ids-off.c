/* The switch turns off what hoist-ids.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-hoist-ids
// dump: ptsan_lower 0 ^ptsan: hoisted an ID
// dump: ptsan_lower 1 ^ptsan: emitted a test

#include "hoist-ids.c"
