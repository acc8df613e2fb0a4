/* One switch turns off every optimization.  */
// plugin-flags: -fplugin-arg-ptsan-no-optimizations
// dump: ptsan_check 0 ^ptsan: (one range|check by base)
// dump: ptsan_check 1 ^ptsan: ID for variable choices
// dump: ptsan_lower 0 ^ptsan: (hoisted|shared|carried|merged|subsumed)
// dump: ptsan_lower 9+ ^ptsan: emitted a test

#include "base-pointers.c"
#include "constant-bounds.c"
#include "elide.c"
#include "hoist-bounds.c"
#include "hoist-ids.c"
#include "loop-ranges.c"
#include "merge-ordered.c"
#include "merge-subsumed.c"
#include "share-bounds.c"
