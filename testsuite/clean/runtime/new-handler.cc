// A failing operator new calls the handler, and then throws or yields null.
// expect: clean
// flags: -std=c++17
#include <cstdint>
#include <cstdio>
#include <new>

static int calls;

static void
give_up_at_third ()
{
  if (++calls == 3)
    std::set_new_handler (nullptr);
}

int
main ()
{
  volatile std::size_t vast = SIZE_MAX / 4;
  void *volatile block = operator new[] (vast, std::nothrow);
  std::printf ("%d\n", block == nullptr);
  std::set_new_handler (give_up_at_third);
  try
    {
      block = operator new (vast);
    }
  catch (const std::bad_alloc &)
    {
      std::printf ("thrown after %d calls\n", calls);
    }
  block = operator new (0, std::align_val_t (256));
  std::printf ("%d\n", reinterpret_cast<std::uintptr_t> (block) % 256 == 0);
  operator delete (block, std::size_t (0), std::align_val_t (256));
  return 0;
}
