/* A coroutine's variables keep their addresses across suspensions.  */
// expect: clean
// flags: -std=c++20

#include <coroutine>
#include <cstdio>

struct generator
{
  struct promise_type
  {
    const int *current = nullptr;
    generator
    get_return_object ()
    {
      return { std::coroutine_handle<promise_type>::from_promise (*this) };
    }
    std::suspend_always
    initial_suspend ()
    {
      return {};
    }
    std::suspend_always
    final_suspend () noexcept
    {
      return {};
    }
    std::suspend_always
    yield_value (const int &value)
    {
      current = &value;
      return {};
    }
    void
    return_void ()
    {
    }
    void
    unhandled_exception ()
    {
    }
  };
  std::coroutine_handle<promise_type> handle;
};

static generator
doubled (int first)
{
  int values[3] = { first, first + 1, first + 2 };
  for (int &value : values)
    {
      co_yield value;
      co_yield 2 * value;
    }
}

int
main ()
{
  auto handle = doubled (4).handle;
  for (handle.resume (); !handle.done (); handle.resume ())
    std::printf ("%d\n", *handle.promise ().current);
  handle.destroy ();
}
