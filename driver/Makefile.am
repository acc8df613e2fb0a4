# The wrappers, the specs file and the pkg-config file are made twice: in
# ../bin they name the files of the build tree, and here the installed ones.

EXTRA_DIST = ptsan-gcc.in ptsan.pc.in ptsan.specs.in
dist_ptsan_DATA = ptsan-gcc.1 ptsan.gdb

installed = sed -e 's|[@]plugindir@|$(ptsandir)|g' \
  -e 's|[@]runtimedir@|$(ptsandir)|g' -e 's|[@]specsdir@|$(ptsandir)|g' \
  -e 's|[@]headerdir@|$(ptsandir)/include|g' -e 's|[@]gdbdir@|$(ptsandir)|g'
uninstalled = sed -e 's|[@]plugindir@|$(abs_top_builddir)/gcc-plugin|g' \
  -e 's|[@]runtimedir@|$(abs_top_builddir)/runtime|g' \
  -e 's|[@]specsdir@|$(abs_top_builddir)/bin|g' \
  -e 's|[@]headerdir@|$(abs_top_srcdir)/runtime/include|g' \
  -e 's|[@]gdbdir@|$(abs_srcdir)|g'
wrapper = -e 's|[@]ar@|$(TARGET_AR)|g' $(srcdir)/ptsan-gcc.in
for_c = -e 's|[@]compiler@|$(TARGET_CC)|g' $(wrapper)
for_cxx = -e 's|[@]compiler@|$(TARGET_CXX)|g' $(wrapper)
for_pkg_config = -e 's|[@]version@|$(VERSION)|g' \
  -e 's|[@]gcc_version@|$(GCC_VERSION)|g' $(srcdir)/ptsan.pc.in

generated = ptsan-gcc ptsan-g++ ptsan.pc ptsan.specs
noinst_DATA = ../bin/ptsan-gcc ../bin/ptsan-g++ ../bin/ptsan.pc \
  ../bin/ptsan.specs
CLEANFILES = $(noinst_DATA)

../bin/ptsan-gcc: ptsan-gcc.in Makefile
	$(AM_V_GEN)$(MKDIR_P) ../bin && $(uninstalled) $(for_c) >$@ && chmod +x $@
../bin/ptsan-g++: ptsan-gcc.in Makefile
	$(AM_V_GEN)$(MKDIR_P) ../bin && $(uninstalled) $(for_cxx) >$@ && chmod +x $@
../bin/ptsan.pc: ptsan.pc.in Makefile
	$(AM_V_GEN)$(MKDIR_P) ../bin && $(uninstalled) $(for_pkg_config) >$@
../bin/ptsan.specs: ptsan.specs.in Makefile
	$(AM_V_GEN)$(MKDIR_P) ../bin && $(uninstalled) $(srcdir)/ptsan.specs.in >$@

pluginlinkdir = $(GCC_PLUGIN_DIR)

# gdb reads this file when a program loads the runtime.
gdb_hook = $(datadir)/gdb/auto-load$(ptsandir)/libptsan.so.0-gdb.gdb

# Each line of this is "LINK TARGET".
list_links = \
  for name in ptsan-gcc ptsan-g++; do \
    command=`echo $$name | sed '$(transform)'`; \
    echo "$(bindir)/$$command $(ptsandir)/$$name"; \
    echo "$(bindir)/$$command-$(GCC_MAJOR) $(ptsandir)/$$name"; \
    echo "$(mandir)/man1/$$command.1 $(ptsandir)/ptsan-gcc.1"; \
  done; \
  echo "$(gdb_hook) $(ptsandir)/ptsan.gdb"; \
  echo "$(pkgdatadir)/ptsan.gdb $(ptsandir)/ptsan.gdb"; \
  echo "$(targetlibdir)/pkgconfig/ptsan.pc $(ptsandir)/ptsan.pc"; \
  echo "$(targetlibdir)/libptsan.so $(ptsandir)/libptsan.so.0"; \
  echo "$(targetlibdir)/libptsan.so.0 $(ptsandir)/libptsan.so.0"; \
  echo "$(targetlibdir)/libptsan.a $(ptsandir)/libptsan.a"; \
  echo "$(targetlibdir)/ptsan.so $(ptsandir)/ptsan.so"; \
  echo "$(targetincludedir)/ptsan.h $(ptsandir)/include/ptsan.h"
if PLUGIN_LINK
list_links += ; echo "$(pluginlinkdir)/ptsan.so $(ptsandir)/ptsan.so"
endif

# The prefix is read now, since "make install prefix=P" may have changed it.
install-exec-local:
	$(MKDIR_P) "$(DESTDIR)$(ptsandir)"
	cd "$(DESTDIR)$(ptsandir)" && rm -f $(generated)
	$(installed) $(for_c) >"$(DESTDIR)$(ptsandir)/ptsan-gcc"
	$(installed) $(for_cxx) >"$(DESTDIR)$(ptsandir)/ptsan-g++"
	$(installed) $(for_pkg_config) >"$(DESTDIR)$(ptsandir)/ptsan.pc"
	$(installed) $(srcdir)/ptsan.specs.in >"$(DESTDIR)$(ptsandir)/ptsan.specs"
	cd "$(DESTDIR)$(ptsandir)" && chmod 755 ptsan-gcc ptsan-g++ \
	  && chmod 644 ptsan.pc ptsan.specs
	@{ $(list_links); } | while read -r link target; do \
	  echo "$(LN_S) $$target $(DESTDIR)$$link"; \
	  $(MKDIR_P) "$(DESTDIR)$${link%/*}" && rm -f "$(DESTDIR)$$link" \
	    && $(LN_S) "$$target" "$(DESTDIR)$$link" || exit; \
	done

# A link that the PTSan of another compiler has taken over stays.
uninstall-local:
	@{ $(list_links); } | while read -r link target; do \
	  test "`readlink "$(DESTDIR)$$link"`" != "$$target" \
	    || rm -v "$(DESTDIR)$$link" || exit; \
	done
	for name in $(generated); do \
	  rm -f "$(DESTDIR)$(ptsandir)/$$name"; \
	done
