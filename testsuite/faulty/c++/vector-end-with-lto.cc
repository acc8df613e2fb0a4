/* A vector keeps its IDs when the front end has dropped what it knew of
   templates.  */
// expect: heap-buffer-overflow
// flags: -std=c++17 -w
// levels: -flto

#include <vector>

int
main (int argc, char **)
{
  struct local
  {
    int value;
  };
  std::vector<local> values (4);
  return values.end ()[argc - 1].value; // BAD
}
