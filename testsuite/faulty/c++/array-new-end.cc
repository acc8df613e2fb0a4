/* The element after an array from new.  */
// expect: heap-buffer-overflow

struct cell
{
  int value = 0;
  ~cell () { value = -1; }
};
volatile int count = 3;

int
main ()
{
  cell *cells = new cell[count];
  int sum = cells[count - 1].value;
  return sum + cells[count].value; // BAD
}
