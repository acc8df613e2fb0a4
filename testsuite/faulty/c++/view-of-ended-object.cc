/* A view keeps the pointer that its constructor was given.  */
// expect: stack-use-after-scope

struct view
{
  const int *start;
  explicit view (const int *p) : start (p) {}
};
volatile int last = 1;

int
main ()
{
  view kept (nullptr);
  {
    int values[2] = { last, last };
    kept = view (values);
  }
  return kept.start[last]; // BAD
}
