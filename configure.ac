AC_PREREQ([2.69])
AC_INIT([PTSan for GCC], [0.1], [], [ptsan])
AC_CONFIG_SRCDIR([runtime/abi.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CANONICAL_TARGET
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects nostdinc tar-ustar -Wall])
AM_SILENT_RULES([yes])

dnl CC and CXX build the plugin.  TARGET_CC loads it and builds the runtime;
dnl without --target the two are the same compiler.
PTSAN_HOST_COMPILERS
PTSAN_TARGET_COMPILERS
PTSAN_PLUGIN_HEADERS
PTSAN_LIBBACKTRACE
PTSAN_INSTALL_PLACES

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror],
    [make warnings errors (the default when CI is set in the environment)])],
  [], [AS_IF([test -n "$CI"], [enable_werror=yes], [enable_werror=no])])
WARNING_FLAGS='-Wall -Wextra'
AS_IF([test "$enable_werror" = yes], [WARNING_FLAGS="$WARNING_FLAGS -Werror"])
AC_SUBST([WARNING_FLAGS])

AC_CONFIG_FILES([Makefile driver/Makefile gcc-plugin/Makefile
                 runtime/Makefile])
AC_OUTPUT
AC_MSG_NOTICE([PTSan will be built for $TARGET_CC (GCC $GCC_VERSION, $GCC_MACHINE)])
