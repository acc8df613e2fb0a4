/* A variable of a coroutine is read after the coroutine is destroyed.  */
// expect: heap-use-after-free
// flags: -std=c++20

#include <coroutine>

struct task
{
  struct promise_type
  {
    task
    get_return_object ()
    {
      return { std::coroutine_handle<promise_type>::from_promise (*this) };
    }
    std::suspend_never
    initial_suspend ()
    {
      return {};
    }
    std::suspend_always
    final_suspend () noexcept
    {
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
  std::coroutine_handle<> handle;
};

int *volatile kept;

static task
lend ()
{
  int local = 0;
  kept = &local;
  co_await std::suspend_always ();
}

int
main ()
{
  task suspended = lend ();
  int before = *kept;
  suspended.handle.destroy ();
  return before + *kept; // BAD
}
