# shellcheck shell=bash
# Each kind of rule in an ignore list exempts what it names and nothing else,
# with -flto too.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >header.h <<'END'
static inline void in_header (volatile char *block) { block[10] = 1; }
END
cat >library.c <<'END'
#include "header.h"
void first (volatile char *block) { block[11] = 1; }
void second (volatile char *block) { block[12] = 1; in_header (block); }
END
cat >main.c <<'END'
#include <stdlib.h>
void first (volatile char *), second (volatile char *);
volatile char table[10];
volatile int past = 10;
int in_table (void) { return table[past]; }
int main (void)
{
  char *block = (char *) malloc (10);
  first (block);
  second (block);
  volatile int value = in_table ();
  return 0;
}
END

# leaves 'FUNCTION...' LINE...: with a list of these lines, just these
# functions are reported.
leaves() {
  local reported
  printf '%s\n' "${@:2}" >list
  "${compiler[@]}" -fplugin-arg-ptsan-{recover,ignorelist=list} main.c library.c \
    -o program
  run ./program 2>output
  reported=$(sed -nE 's/^SUMMARY.* in (\w+).*/\1/p' output | xargs)
  [[ $reported == "$1" ]] || fail "${compiler[*]} with '${*:2}' left '$reported'"
}

for flags in -O0 '-O2 -flto'; do
  read -ra compiler <<<"ptsan-gcc $flags"
  leaves 'second in_header in_table' 'fun:fir*'
  leaves 'first second in_table' 'src:*header.h'
  leaves 'in_header in_table' 'src:library.c'
  leaves 'in_table' 'mainfile:library.c'
  leaves 'first second in_header' 'global:table'
done

compiler=(ptsan-gcc -O2)
leaves 'second in_table' '[thread]' 'fun:*' '[address|ptsan]' 'fun:{first,in_h*}'
leaves 'second' 'fun:*' 'fun:second=sanitize'

compiler=(ptsan-g++ -O2)
leaves 'in_header in_table' 'fun:first' 'fun:_Z6second*'
