/* The library reads the object's table pointer to answer a dynamic_cast.  */
// expect: heap-use-after-free

struct shape
{
  virtual ~shape () = default;
};

struct circle : shape
{
};

__attribute__ ((noipa)) static bool
is_circle (shape *unknown)
{
  return dynamic_cast<circle *> (unknown); // BAD
}

int
main ()
{
  shape *one = new circle;
  delete one;
  return is_circle (one);
}
