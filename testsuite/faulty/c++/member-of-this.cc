/* A method indexes past an array of its own object.  */
// expect: intra-object-overflow

class stack
{
  int m_items[2] = {};
  int m_count = 0;

public:
  __attribute__ ((noipa)) void
  push (int item)
  {
    m_items[m_count++] = item; // BAD
  }
};

int
main ()
{
  stack items;
  items.push (1);
  items.push (2);
  items.push (3);
}
