/* The last lane of a vector lands after the array.  */
// expect: stack-buffer-overflow
// stderr: WRITE of size 16

typedef int lanes __attribute__ ((vector_size (16), aligned (4)));

__attribute__ ((noipa)) static void
put (int *place)
{
  *(lanes *)place = (lanes){ 1, 2, 3, 4 }; // BAD
}

int
main (void)
{
  int values[7];
  put (values + 3);
  put (values + 4);
  return 0;
}
