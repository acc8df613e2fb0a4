/* With member IDs, a callee is held to the member too.  */
// expect: intra-object-overflow
// plugin-flags: -fplugin-arg-ptsan-member-ids

struct pair
{
  short left[3], right[3];
};

__attribute__ ((noipa)) static void
put (short *values, int index)
{
  values[index] = 1; // BAD
}

int
main (void)
{
  struct pair pair;
  put (pair.left, 2);
  put (pair.left, 3);
  return 0;
}
