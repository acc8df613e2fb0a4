/* The switch turns off what place-strips.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-place-strips
// dump: ptsan_lower 0 ^ptsan: retag
// dump: ptsan_lower 2 ^ptsan: strip at loop depth 1

#include "place-strips.c"
