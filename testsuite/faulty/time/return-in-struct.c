/* A function that is inlined returns a struct that points to its variable.  */
// expect: stack-use-after-return stack-use-after-scope

struct view
{
  const char *start;
  int size;
};

static struct view
name (void)
{
  char text[4] = "abc";
  struct view view = { text, 3 };
  return view;
}

int
main (void)
{
  struct view view = name ();
  return view.start[view.size - 1]; // BAD
}
