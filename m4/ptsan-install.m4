# Where PTSan is installed.
# SPDX-License-Identifier: GPL-3.0-or-later

# PTSAN_INSTALL_PLACES
# All that belongs to one compiler goes into its own folder, ptsandir, so that
# several install side by side.  The usual folders get links to it.
AC_DEFUN([PTSAN_INSTALL_PLACES],
[AC_REQUIRE([AC_PROG_LN_S])
AC_SUBST([ptsandir], ['${libdir}/ptsan/${GCC_MACHINE}/${GCC_MAJOR}'])
AS_IF([test "$target" = "$host"],
  [targetlibdir='${libdir}'
   targetincludedir='${includedir}'],
  [targetlibdir='${exec_prefix}/${target_alias}/lib'
   targetincludedir='${prefix}/${target_alias}/include'])
AC_SUBST([targetlibdir])
AC_SUBST([targetincludedir])

AC_ARG_ENABLE([plugin-link],
  [AS_HELP_STRING([--enable-plugin-link],
    [link the plugin into GCC's own plugin folder, where -fplugin=ptsan finds
     it (the default when the prefix is /usr or /usr/local)])],
  [],
  [AS_CASE([$prefix],
     [NONE | /usr | /usr/local], [enable_plugin_link=yes],
     [enable_plugin_link=no])])
AM_CONDITIONAL([PLUGIN_LINK], [test "$enable_plugin_link" = yes])])
