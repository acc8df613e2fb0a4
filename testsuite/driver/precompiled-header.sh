# shellcheck shell=bash
# Code from a precompiled header is checked like any other.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >header.h <<'END'
#include <string.h>
extern struct user { char name[8]; int id; } user;
static inline void set_name (int size) { memcpy (user.name, "long enough", size); }
END
cat >main.c <<'END'
#include "header.h"
struct user user;
int main (int argc, char **argv) { set_name (7 + argc); return user.id; }
END
for language in c c++; do
  ptsan-g++ -O2 -x $language-header header.h
  prints '^! header.h.gch' ptsan-g++ -O2 -H -x $language main.c -o program
  run ./program
  fails_with intra-object-overflow run ./program overflow
done
