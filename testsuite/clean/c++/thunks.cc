/* Virtual calls adjust "this" and their results, with virtual bases too.  */
// expect: clean

#include <cstdio>

struct root
{
  int id = 1;
  virtual root *
  self ()
  {
    return this;
  }
  virtual ~root () {}
};
struct left : virtual root
{
  int l = 2;
};
struct right : virtual root
{
  int r = 3;
  virtual int
  sum (int, ...)
  {
    return 0;
  }
};
struct both : left, right
{
  both *
  self () override
  {
    return this;
  }
  int
  sum (int n, ...) override
  {
    return n + id + l + r;
  }
};

int
main ()
{
  both local;
  right *volatile side = &local;
  root *volatile base = new both;
  int (right::*volatile method) (int, ...) = &right::sum;
  std::printf ("%d %d %d %d\n", (side->*method) (1), base->self ()->id,
               dynamic_cast<left *> (side)->l, side->self () == &local);
  delete base;
}
