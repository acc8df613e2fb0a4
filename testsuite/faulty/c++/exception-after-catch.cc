/* An exception is used after its handler has ended.  */
// expect: heap-use-after-free
// stdout: ^code 7$

#include <cstdio>

struct failure
{
  volatile int code;
};

int
main ()
{
  failure *last = nullptr;
  try
    {
      throw failure{ 7 };
    }
  catch (failure &caught)
    {
      last = &caught;
      std::printf ("code %d\n", last->code);
      std::fflush (stdout);
    }
  return last->code; // BAD
}
