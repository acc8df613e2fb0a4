/* A string's terminator lands in the next member.  */
// expect: intra-object-overflow

#include <string.h>

struct user
{
  char name[4];
  int id;
};
const char *volatile fits = "abc", *volatile too_long = "abcd";

int
main (void)
{
  struct user user = { "", 7 };
  strcpy (user.name, fits);
  strcpy (user.name, too_long); // BAD
  return user.id + user.name[0];
}
