// expect: new-delete-type-mismatch
// flags: -std=c++14
// stderr: ^call to operator delete for 8 bytes, .* the 16-byte heap object
struct base
{
  long first;
};

struct derived : base
{
  long second;
};

int
main ()
{
  base *volatile object = new derived;
  delete object; // BAD
  return 0;
}
