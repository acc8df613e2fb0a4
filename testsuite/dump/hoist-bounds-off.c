/* The switch turns off what hoist-bounds.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-hoist-bounds
// dump: ptsan_lower 0 ^ptsan: hoisted a bounds load
// dump: ptsan_lower 1 ^ptsan: emitted a test

#include "hoist-bounds.c"
