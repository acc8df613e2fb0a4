/* From C++20 on, the front end looks into each function that is called, the
   plugin's markers too.  */
// expect: intra-object-overflow
// flags: -std=c++20

#include <cstring>

struct
{
  char name[8];
  int id;
} user;

int
main (int argc, char **)
{
  std::memcpy (user.name, "long enough", 7 + argc);
  std::memcpy (user.name, "long enough", 8 + argc); // BAD
  return user.id;
}
