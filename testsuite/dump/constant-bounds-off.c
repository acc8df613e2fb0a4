/* The switch turns off what constant-bounds.c shows.  */
// plugin-flags: -fplugin-arg-ptsan-no-constant-bounds
// dump: ptsan_check 0 ^ptsan: check against constant bounds
// dump: ptsan_check 1 ^ptsan: ID for variable choices

#include "constant-bounds.c"
