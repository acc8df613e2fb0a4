/* A struct with a flexible array is laid over one member so that the array
   falls on the next.  */
// expect: clean

#include <stdio.h>

struct number
{
  long length;
  long limbs[];
};

struct room
{
  long header[1];
  long limbs[2];
};

__attribute__ ((noipa)) static struct number *
make (struct room *room, long value)
{
  struct number *number = (struct number *)room->header;
  number->length = 2;
  number->limbs[0] = value;
  number->limbs[1] = -value;
  return number;
}

int
main (void)
{
  struct room room;
  printf ("%ld\n", make (&room, 5)->limbs[1]);
}
