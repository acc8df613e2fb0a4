/* The last member of one element runs into the next element.  */
// expect: intra-object-overflow

struct entry
{
  int key;
  char text[4];
} entries[3];
volatile int which = 1, last = 3;

int
main (void)
{
  entries[which].text[last] = 1;
  entries[which].text[last + 1] = 1; // BAD
  return 0;
}
