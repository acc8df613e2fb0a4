# shellcheck shell=bash
# A check that has often found another object's bounds under a shared ID is
# served by a shortcut.  That must stay exact to the byte, for each shape of
# check, and must see a free.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >shapes.c <<'END'
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define APART __attribute__ ((noipa))
enum { COUNT = 100000, SIZE = 40 };
struct record { long head, middle[3], tail; };
static char *blocks[COUNT], copy[SIZE];

/* Each touches the last of SIZE bytes.  */
APART static long field (void *p, long n) { return ((struct record *) p)->tail; }
APART static long fields (void *p, long n)
{
  struct record *r = p;
  return r->head + r->tail;
}
APART static long measured (void *p, long n)
{
  struct record *r = p;
  return r->head ? 0 : r->tail;
}
APART static long indexed (void *p, long n) { return ((int *) p)[n / 4 - 1]; }
APART static long sized (void *p, long n) { return *(char *) memcpy (copy, p, n); }
APART static long indexed_sized (void *p, long n)
{
  return *(char *) memcpy (copy, (char *) p + n / 2, n / 2);
}
APART static long loop (void *p, long n)
{
  long sum = 0;
  for (long i = 0; i < n; i++)
    sum += ((char *) p)[i];
  return sum;
}
static long (*const shapes[]) (void *, long)
    = { field, fields, measured, indexed, sized, indexed_sized, loop };

int main (int argc, char **argv)
{
  long (*shape) (void *, long) = shapes[atoi (argv[1])], sum = 0;
  for (int i = 0; i < COUNT; i++)
    blocks[i] = calloc (1, SIZE);
  char *last = calloc (1, SIZE - !strcmp (argv[2], "short"));
  if (!strcmp (argv[2], "freed"))
    free (last);
  for (int i = 0; i < COUNT; i++)
    sum += shape (blocks[i], SIZE);
  return printf ("sum %ld\n", sum + shape (last, SIZE)) < 0;
}
END
read -ra flags <<<"${PTSAN_FLAGS-}"
export PTSAN_OPTIONS=symbolize=0
[[ ${flags[*]} != *ptsan-lam* ]] || PTSAN_OPTIONS+=:emulate_lam=1

for level in -O0 -O2; do
  ptsan-gcc "${flags[@]}" $level shapes.c -o shapes
  for shape in {0..6}; do
    prints '^sum 0$' run ./shapes "$shape" whole
    fails_with heap-buffer-overflow run ./shapes "$shape" short
    fails_with heap-use-after-free run ./shapes "$shape" freed
  done
done

# Another module may have a check that reaches further at the same address.
cat >reload.c <<'END'
#include <dlfcn.h>
#include <stdlib.h>
static char *blocks[100000];
int main (int argc, char **argv)
{
  for (int i = 0; i < 100000; i++)
    blocks[i] = calloc (1, 40);
  for (int n = 1; n < argc; n++)
    {
      void *module = dlopen (argv[n], RTLD_NOW);
      long (*get) (void *) = (long (*) (void *)) dlsym (module, "get");
      get (blocks[50000 + n]);
      dlclose (module);
    }
}
END
echo 'struct s { long a[INDEX], b; }; long get (struct s *p) { return p->b; }' >get.c
ptsan-gcc "${flags[@]}" reload.c -o reload
for index in 4 5; do
  ptsan-gcc "${flags[@]}" -O2 -fPIC -shared -DINDEX=$index get.c -o get$index.so
done
fails_with heap-buffer-overflow run ./reload ./get4.so ./get5.so
