SUBDIRS = driver gcc-plugin runtime

EXTRA_DIST = .clang-format COPYING.GPL COPYING.MIT

# Headers, tables and manual pages need not be listed anywhere.
dist-hook:
	cd $(srcdir) && find doc gcc-plugin runtime -type f \
	  \( -path 'doc/*' -o -name '*.h' -o -name '*.def' -o -name '*.inc' \) \
	  | tar -cf - -T - | tar -xf - -C $(abs_builddir)/$(distdir)
