/* A cast across to another base leads into the middle of the object, and
   keeps its ID.  One that fails gives null.  */
// expect: heap-buffer-overflow

struct first
{
  virtual ~first () = default;
};

struct second
{
  virtual ~second () = default;
  long value = 0;
};

struct both : first, second
{
};

__attribute__ ((noipa)) static long *
value_of (first *unknown)
{
  second *other = dynamic_cast<second *> (unknown);
  return other ? &other->value : nullptr;
}

int
main ()
{
  first alone;
  if (!value_of (&alone))
    value_of (new both)[1] = 1; // BAD
}
