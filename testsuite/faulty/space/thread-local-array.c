/* The element after a thread-local array, through a pointer.  */
// expect: global-buffer-overflow

static _Thread_local long slots[3];

__attribute__ ((noipa)) static void
put (long *place)
{
  *place = 1; // BAD
}

int
main (void)
{
  put (slots + 2);
  put (slots + 3);
  return 0;
}
