# shellcheck shell=bash
# The gdb script stops at a report, follows tagged pointers and shows bounds.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need gdb
need_native
cat >program.c <<'END'
#include <ptsan.h>
#include <stdlib.h>
#include <sys/mman.h>
struct node { int key; struct node *next; };
char global[24];
__thread char own[12];
int plain_read (int *);
int overflow (struct node *list, char *stack, char *named, char *local,
              char *mapped, char *block, char *freed)
{
  return list[1].key;
}
int main (void)
{
  char stack[32];
  struct node *list = calloc (1, sizeof *list);
  list->next = calloc (1, sizeof *list);
  list->next->key = 42;
  list->key = plain_read ((int *) list) + 7;
  char *mapped = mmap (0, 4096, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  char *block = ptsan_block_begin (mapped, 40), *freed = malloc (8);
  free (freed);
  return overflow (list, stack, global, own, mapped, block, freed);
}
END
# This follows a tagged pointer, so the runtime handles a signal on the way.
echo 'int plain_read (int **list) { return *list[1] - 42; }' >plain.c
plain_gcc -c plain.c
ptsan-gcc -g -w program.c plain.o -o program

cat >commands <<'END'
ptsan-break
run
backtrace
frame function overflow
ptsan-print list
print ptsan_untag (ptsan_untag (list)->next)->key
print ptsan_id (named) != 0 && *ptsan_untag (named) == 0
ptsan-bounds &list->next
ptsan-bounds list+1
ptsan-bounds stack-3
ptsan-bounds named+5
ptsan-bounds local
ptsan-bounds mapped+100
ptsan-bounds block
ptsan-bounds freed
ptsan-bounds ptsan_untag(list)
ptsan-bounds 0xfff0000000001000
ptsan-bounds
END
prints '^Breakpoint 1, .*__ptsan_on_report' gdb -nx -batch \
  -x "$SOURCE/driver/ptsan.gdb" -x commands program
said '^#[0-9]+ .* in overflow .* at program.c:11$'
said '^#[0-9]+ .* in main '
said '= \{key = 7, next = 0x'
said '= 42$'
said '= 1$'
said 'is 8 bytes inside the 16-byte heap object'
said 'is 3 bytes before the 32-byte stack object'
said 'is 5 bytes inside the 24-byte global object'
said 'the 12-byte thread-local object'
said 'is 100 bytes inside the 4096-byte mapped object'
said 'the 40-byte arena object'
said 'has the ID of a dead heap object'
said 'has no ID of its own'
said "0xfff0, which are no object's ID"
said '^Usage: ptsan-bounds'

# The script and the report agree on the addresses and the ID.
position=$(sed -n 's/^READ of size 4, //p' output)
grep -Fq "is ${position:?}" output || fail "gdb did not say '$position'"

# A breakpoint on a function's first line stops each call, also one in which no
# variable needs an ID.
cat >rare.c <<'END'
void fill (int *);
__attribute__ ((noipa)) int
rare (int wanted)
{
  int value = 0;
  if (wanted)
    fill (&value);
  return value;
}
__attribute__ ((noipa)) void fill (int *place) { *place = 1; }
int main (void) { return rare (0); }
END
ptsan-gcc -g1 -O2 rare.c -o rare
prints '^Breakpoint 1(\.[0-9])?, rare' gdb -nx -batch -ex 'break rare.c:3' -ex run rare
