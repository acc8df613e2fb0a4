SUBDIRS = driver gcc-plugin runtime

# doc/testing.md describes the targets below and their variables.  Those that
# the user sets reach the scripts through the environment, as these do.
settings = SOURCE="`cd $(srcdir) && pwd`" BUILD='$(abs_builddir)' \
  TARGET_CC='$(TARGET_CC)' TARGET_CXX='$(TARGET_CXX)' \
  GCC_VERSION='$(GCC_VERSION)' GCC_MACHINE='$(GCC_MACHINE)' \
  JOBS="$${JOBS:-`nproc`}" LEVELS="$$LEVELS" RUNNER="$$RUNNER" \
  PTSAN_FLAGS="$$PTSAN_FLAGS"

check-local:
	@$(settings) TESTS="$$TESTS" $(srcdir)/testsuite/run

check-packaging: all
	@$(settings) PACKAGING=yes TESTS=driver/packaging $(srcdir)/testsuite/run

check-programs: all
	@$(settings) $(srcdir)/programs/check

check-differential: all
	@$(settings) $(srcdir)/testsuite/differential/run

check-torture: all
	@$(settings) $(srcdir)/testsuite/torture/run

EXTRA_PROGRAMS = bench/measure
bench_measure_CFLAGS = $(WARNING_FLAGS)

bench: all bench/measure$(EXEEXT)
	@$(settings) $(srcdir)/bench/run

bench-compiler: all bench/measure$(EXEEXT)
	@$(settings) $(srcdir)/bench/compiler

bench-publish:
	@$(settings) $(srcdir)/bench/publish

lint:
	@$(settings) $(srcdir)/contrib/lint

format:
	@$(settings) $(srcdir)/contrib/lint --format

.PHONY: bench bench-compiler bench-publish check-differential check-packaging \
  check-programs check-torture format lint

CLEANFILES = $(EXTRA_PROGRAMS) bench/records bench/records.part \
  bench/records-* testsuite/ptsan.log testsuite/ptsan.sum testsuite/totals

clean-local:
	rm -rf testsuite/results testsuite/differential-results \
	  testsuite/torture-results

EXTRA_DIST = .clang-format COPYING.GPL COPYING.MIT bench/chart.awk \
  bench/compiler bench/long-function.awk bench/member-call.c bench/publish \
  bench/records.awk bench/records.sh bench/run bench/tables.awk \
  bench/tree-walk.c bootstrap contrib debian examples programs

# Headers, tables, tests and manual pages need not be listed anywhere.
dist-hook:
	cd $(srcdir) && find doc gcc-plugin runtime testsuite \
	  \( -name '*results' -o -name 'ptsan.log' -o -name 'ptsan.sum' \
	     -o -name totals \) -prune -o -type f \
	  \( -path 'doc/*' -o -path 'testsuite/*' -o -name '*.h' \
	     -o -name '*.def' -o -name '*.inc' \) -print \
	  | tar -cf - -T - | (cd $(abs_builddir) && tar -xf - -C '$(distdir)')
