# The files of the target GCC that PTSan is built from.
# SPDX-License-Identifier: GPL-3.0-or-later

# PTSAN_PLUGIN_HEADERS
# Substitute GCC_PLUGIN_DIR, whose include/ has the plugin headers.
AC_DEFUN([PTSAN_PLUGIN_HEADERS],
[AC_MSG_CHECKING([for GCC's plugin headers])
GCC_PLUGIN_DIR=`$TARGET_CC -print-file-name=plugin`
AS_IF([test -f "$GCC_PLUGIN_DIR/include/gcc-plugin.h"],
  [AC_MSG_RESULT([$GCC_PLUGIN_DIR/include])],
  [AC_MSG_RESULT([no])
   PTSAN_MISSING([the plugin headers of $TARGET_CC],
                 [gcc-$GCC_MAJOR-plugin-dev$ptsan_suffix])])
AC_SUBST([GCC_PLUGIN_DIR])
AC_LANG_PUSH([C++])
AC_CHECK_HEADER([gmp.h], [],
  [PTSAN_MISSING([gmp.h, which GCC's headers include], [libgmp-dev])], [ ])
AC_LANG_POP([C++])])

# PTSAN_LIBBACKTRACE
# Substitute LIBBACKTRACE, the archive that symbolizes reports.
AC_DEFUN([PTSAN_LIBBACKTRACE],
[AC_MSG_CHECKING([for GCC's libbacktrace.a])
LIBBACKTRACE=`$TARGET_CC -print-file-name=libbacktrace.a`
AS_IF([test -f "$LIBBACKTRACE"],
  [AC_MSG_RESULT([$LIBBACKTRACE])],
  [AC_MSG_RESULT([no])
   PTSAN_MISSING([libbacktrace.a], [libgcc-$GCC_MAJOR-dev])])
AC_SUBST([LIBBACKTRACE])])
