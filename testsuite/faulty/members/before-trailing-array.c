/* A trailing array may run on, but not back.  */
// expect: intra-object-overflow

#include <stdlib.h>

struct message
{
  int size;
  char text[4];
} * message;
volatile int first = 0;

int
main (void)
{
  message = malloc (sizeof *message + 8);
  message->text[first + 11] = 1;
  message->text[first] = 1;
  message->text[first - 1] = 1; // BAD
  return 0;
}
