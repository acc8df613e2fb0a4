# shellcheck shell=bash
# An autotools project with a libtool library is checked, even with -flto, where
# the link needs the plugin that libtool would drop.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need_slow_tests
need automake libtoolize pkg-config
need_native
write_sample
cat >configure.ac <<'END'
AC_INIT([sample], [1])
AM_INIT_AUTOMAKE([foreign no-dependencies])
LT_INIT([disable-static])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
END
cat >Makefile.am <<'END'
lib_LTLIBRARIES = libpoke.la
libpoke_la_SOURCES = poke.c
bin_PROGRAMS = main
main_LDADD = libpoke.la
END
libtoolize --quiet
aclocal
automake --add-missing
autoconf

./configure -q CC='ptsan-gcc -fplugin-arg-ptsan-recover' CFLAGS='-O2 -flto'
make
prints '^done$' ./main overflow
said '^SUMMARY.*heap-buffer-overflow.* in poke'

make distclean
export PKG_CONFIG_PATH=$BUILD/bin
./configure -q CC="$TARGET_CC" LDFLAGS="$(pkg-config --libs ptsan)" \
  CFLAGS="-O2 -flto $(pkg-config --cflags ptsan)"
make
is_checked ./main
