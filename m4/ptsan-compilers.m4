# The compilers that build PTSan, and the one that PTSan is built for.
# SPDX-License-Identifier: GPL-3.0-or-later

# PTSAN_MISSING(WHAT, PACKAGE)
# Stop, and name the Debian package that provides WHAT.
AC_DEFUN([PTSAN_MISSING],
[AC_MSG_ERROR([cannot find $1: install the package $2])])

# PTSAN_CXX_BESIDE(VARIABLE, C-COMPILER)
# Set VARIABLE to the C++ driver that goes with C-COMPILER, as g++-14 goes
# with gcc-14, or to nothing if the name does not tell.
AC_DEFUN([PTSAN_CXX_BESIDE],
[$1=`AS_ECHO(["$2"]) | sed -n 's|gcc\([[^/]]*\)$|g++\1|p'`])

# PTSAN_REQUIRE_COMMAND(VARIABLE, PACKAGE)
# Make the first word of VARIABLE an absolute file name, so that a later
# change of PATH cannot swap the compiler under the plugin.
AC_DEFUN([PTSAN_REQUIRE_COMMAND],
[ptsan_word=${$1%% *}
ptsan_path=`command -v "$ptsan_word"` || PTSAN_MISSING([$ptsan_word], [$2])
$1=$ptsan_path${$1@%:@"$ptsan_word"}])

# PTSAN_HOST_COMPILERS
AC_DEFUN([PTSAN_HOST_COMPILERS],
[AC_REQUIRE([_PTSAN_HOST_NAMES])
AC_REQUIRE([AC_PROG_CC])
AC_REQUIRE([AC_PROG_CXX])
AC_REQUIRE([AM_PROG_AS])
AC_REQUIRE([AM_PROG_AR])
AC_REQUIRE([AC_PROG_RANLIB])
AC_LANG_PUSH([C++])
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <new>]])], [],
  [PTSAN_MISSING([a working C++ compiler (tried $CXX)], [g++])])
AC_LANG_POP([C++])])

AC_DEFUN([_PTSAN_HOST_NAMES],
[AS_IF([test -z "$CC$host_alias"], [CC=gcc])
AS_IF([test -n "$CC"],
  [PTSAN_REQUIRE_COMMAND([CC], [${ptsan_word@%:@@%:@*/}])])
AS_IF([test -z "$CXX"], [PTSAN_CXX_BESIDE([CXX], [$CC])])
AS_IF([test -n "$CXX"],
  [PTSAN_REQUIRE_COMMAND([CXX], [${ptsan_word@%:@@%:@*/}])])
# Autoconf may add a -std option to these, which the wrappers must not pass on.
ptsan_given_cc=$CC ptsan_given_cxx=$CXX])

# PTSAN_TARGET_COMPILERS
# Substitute TARGET_CC and its companions, GCC_VERSION, GCC_MAJOR and
# GCC_MACHINE.  Set ptsan_suffix to the end of the target's package names.
AC_DEFUN([PTSAN_TARGET_COMPILERS],
[AC_ARG_VAR([TARGET_CC], [the GCC that will load the plugin (default: CC, or
                          TARGET-gcc with --target)])
AC_ARG_VAR([TARGET_CXX], [the C++ driver of that GCC])
AC_ARG_VAR([TARGET_CFLAGS], [flags for the runtime (default: CFLAGS, or
                             -g -O2 with --target)])
AC_ARG_VAR([TARGET_LDFLAGS], [linker flags for the runtime])

AS_CASE([$target],
  [x86_64-*-linux-gnu | aarch64-*-linux-gnu], [],
  [AC_MSG_ERROR([PTSan needs x86-64 or AArch64 with Linux and glibc, not $target])])
AM_CONDITIONAL([TARGET_X86_64], [test "$target_cpu" = x86_64])
AM_CONDITIONAL([TARGET_AARCH64], [test "$target_cpu" = aarch64])
AM_CONDITIONAL([CROSS], [test "$target" != "$host"])

AS_IF([test "$target" = "$host"],
  [ptsan_suffix=
   : "${TARGET_CC:=${ptsan_given_cc:-$CC}}" "${TARGET_CFLAGS=$CFLAGS}" "${TARGET_LDFLAGS=$LDFLAGS}"],
  [ptsan_suffix=-`AS_ECHO(["$target_alias"]) | tr _ -`
   : "${TARGET_CC:=$target_alias-gcc}" "${TARGET_CFLAGS=-g -O2}"])
PTSAN_REQUIRE_COMMAND([TARGET_CC], [gcc$ptsan_suffix])

AC_MSG_CHECKING([the version of $TARGET_CC])
GCC_VERSION=`$TARGET_CC -dumpfullversion 2>/dev/null`
AS_IF([test -z "$GCC_VERSION" \
       || $TARGET_CC -dM -E - </dev/null | grep __clang__ >/dev/null],
  [AC_MSG_ERROR([$TARGET_CC is not GCC: set CC to GCC 12 or later])])
AC_MSG_RESULT([$GCC_VERSION])
GCC_MAJOR=${GCC_VERSION%%.*}
GCC_MACHINE=`$TARGET_CC -dumpmachine`
AS_IF([test "$GCC_MAJOR" -lt 12],
  [AC_MSG_ERROR([$TARGET_CC is GCC $GCC_VERSION: set CC to GCC 12 or later])])
AC_SUBST([GCC_VERSION])
AC_SUBST([GCC_MAJOR])
AC_SUBST([GCC_MACHINE])

AS_IF([test -z "$TARGET_CXX"], [PTSAN_CXX_BESIDE([TARGET_CXX], [$TARGET_CC])])
: "${TARGET_CXX:=${ptsan_given_cxx:-$CXX}}"
PTSAN_REQUIRE_COMMAND([TARGET_CXX], [g++-$GCC_MAJOR$ptsan_suffix])
AS_IF([test "`$TARGET_CXX -dumpfullversion`" != "$GCC_VERSION"],
  [AC_MSG_ERROR([$TARGET_CXX is not GCC $GCC_VERSION, as $TARGET_CC is: set TARGET_CXX])])

AC_SUBST([TARGET_AR], [`$TARGET_CC -print-prog-name=ar`])
AC_SUBST([TARGET_OBJCOPY], [`$TARGET_CC -print-prog-name=objcopy`])])
