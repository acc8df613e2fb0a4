/* An index leaves a member array for the member after it.  */
// expect: intra-object-overflow

struct account
{
  char name[6];
  char admin;
} account;
volatile int last = 5;

int
main (void)
{
  account.name[last] = 1;
  account.name[last + 1] = 1; // BAD
  return account.admin;
}
