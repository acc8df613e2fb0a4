// print_stats counts the objects that share IDs, none of which goes unchecked.
// expect: clean
// options: print_stats=1
// stderr: PTSan: peak heap objects that share IDs: 3[0-9]{4}$
// stderr: PTSan: peak live IDs: 70[0-9]{3}$
// stderr: PTSan: objects without an ID: 0$
// stderr: PTSan: faults: 0$

#include "statistics.c"
