# shellcheck shell=bash
# The linker gold can be used.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

links_with gold
