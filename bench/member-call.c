/* Passes a member array to a function 100,000 times, for counting what
   -fplugin-arg-ptsan-member-ids adds to that.
   SPDX-License-Identifier: GPL-3.0-or-later  */

struct user
{
  char name[8];
  int visits;
};

static __attribute__ ((noipa)) void
rename_to (char *name, char letter)
{
  *name = letter;
}

static __attribute__ ((noipa)) void
visit (struct user *user)
{
  rename_to (user->name, 'a');
  user->visits++;
}

int
main (void)
{
  static struct user user;
  while (user.visits < 100000)
    visit (&user);
  return 0;
}
