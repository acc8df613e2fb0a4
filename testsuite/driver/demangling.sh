# shellcheck shell=bash
# Reports spell C++ names as the source does, without the C++ library.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

cat >main.cc <<'END'
namespace shop { int prices[4]; int price (long n) { return prices[n]; } }
int main (int argc, char **) { return shop::price (3 + argc); }
END
ptsan-g++ -c main.cc
for flag in -pie -static; do
  ptsan-gcc $flag main.o -o program
  fails_with 'in shop::price\(long\)' run ./program
done
