/* A virtual call reads the table pointer of a deleted object.  */
// expect: heap-use-after-free

struct shape
{
  virtual int
  sides ()
  {
    return 0;
  }
  virtual ~shape () {}
};
shape *volatile kept;

int
main ()
{
  kept = new shape;
  int sum = kept->sides ();
  delete kept;
  return sum + kept->sides (); // BAD
}
