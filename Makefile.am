SUBDIRS = driver gcc-plugin runtime

# doc/testing.md describes the targets below and these variables.
JOBS = `nproc`

# The scripts behind the targets get their settings from the environment.
settings = SOURCE="`cd $(srcdir) && pwd`" BUILD='$(abs_builddir)' \
  TARGET_CC='$(TARGET_CC)' TARGET_CXX='$(TARGET_CXX)' \
  GCC_VERSION='$(GCC_VERSION)' GCC_MACHINE='$(GCC_MACHINE)' \
  JOBS=$(JOBS) LEVELS='$(LEVELS)' RUNNER='$(RUNNER)' \
  PTSAN_FLAGS='$(PTSAN_FLAGS)'

check-local: all
	@$(settings) TESTS="$$TESTS" $(srcdir)/testsuite/run

clean-local:
	rm -rf testsuite/results testsuite/ptsan.log testsuite/ptsan.sum \
	  testsuite/totals

EXTRA_DIST = .clang-format COPYING.GPL COPYING.MIT

# Headers, tables, tests and manual pages need not be listed anywhere.
dist-hook:
	cd $(srcdir) && find doc gcc-plugin runtime testsuite -type f \
	  \( -path 'doc/*' -o -path 'testsuite/*' -o -name '*.h' \
	     -o -name '*.def' -o -name '*.inc' \) \
	  | tar -cf - -T - | tar -xf - -C $(abs_builddir)/$(distdir)
