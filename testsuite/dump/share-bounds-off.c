/* The switch turns off what share-bounds.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-hoist-bounds
// dump: ptsan_lower 0 ^ptsan: shared a bounds load
// dump: ptsan_lower 2 ^ptsan: emitted a test

#include "share-bounds.c"
