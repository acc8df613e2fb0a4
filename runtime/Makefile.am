include $(srcdir)/sources.am
include $(srcdir)/interceptors/sources.am
include $(srcdir)/fault/sources.am

# This folder is built for the target, which need not be the host.
AUTOMAKE_OPTIONS = -Wno-gnu -Wno-override
CC = $(TARGET_CC)
CCAS = $(TARGET_CC)
CFLAGS = $(TARGET_CFLAGS)
CCASFLAGS = $(TARGET_CFLAGS)
LDFLAGS = $(TARGET_LDFLAGS)

DEFS = -DPTSAN_VERSION='"$(VERSION)"' -D_GNU_SOURCE=
AM_CPPFLAGS = -iquote $(srcdir) -I$(srcdir)/include

# Cancellation and C++ exceptions unwind through the interceptors.  They run no
# cleanups there, so the runtime need not load libgcc_s into each process.
AM_CFLAGS = -std=gnu11 -fPIC -fvisibility=hidden -ftls-model=initial-exec \
  -fno-tree-slp-vectorize \
  -fasynchronous-unwind-tables -U_FORTIFY_SOURCE $(WARNING_FLAGS)

# Services save only the general registers, so their code may use no others
# and may call nothing that the compiler invents.
service_cflags = $(AM_CFLAGS) -mgeneral-regs-only -fno-builtin \
  -fno-tree-loop-distribute-patterns -fno-stack-protector
static_cppflags = $(AM_CPPFLAGS) -DPTSAN_STATIC

resident_sources = $(core_sources) $(fault_sources)
if TARGET_X86_64
resident_sources += $(core_x86_64_sources) $(fault_x86_64_sources)
endif
if TARGET_AARCH64
resident_sources += $(core_aarch64_sources) $(fault_aarch64_sources)
endif

# These archives are never made: each names objects that share their flags.
EXTRA_LIBRARIES = libshared.a libservices.a libinterceptors.a libstatic.a \
  libstatic_services.a libstatic_interceptors.a
libshared_a_SOURCES = $(resident_sources)
libinterceptors_a_SOURCES = $(interceptor_sources)
libservices_a_SOURCES = $(service_sources)
libservices_a_CFLAGS = $(service_cflags)
libstatic_a_SOURCES = $(resident_sources)
libstatic_a_CPPFLAGS = $(static_cppflags)
libstatic_services_a_SOURCES = $(service_sources)
libstatic_services_a_CPPFLAGS = $(static_cppflags)
libstatic_services_a_CFLAGS = $(service_cflags)
libstatic_interceptors_a_SOURCES = $(interceptor_sources) wrap.c
libstatic_interceptors_a_CPPFLAGS = $(static_cppflags)

# What runs at start-up comes first, to take few page faults.
shared_objects = $(libservices_a_OBJECTS) $(libshared_a_OBJECTS) \
  $(libinterceptors_a_OBJECTS)
resident_objects = $(libstatic_a_OBJECTS) $(libstatic_services_a_OBJECTS)

# The libraries that reports use.  The demangler is one member of libsupc++.a,
# which only a target with a C++ compiler has.
report_libraries = $(LIBBACKTRACE) -Wl,-u,__gcclibcxx_demangle_callback \
  `$(CC) -print-file-name=libsupc++.a | grep /`

libptsan.so.0: $(shared_objects)
	$(AM_V_CCLD)$(CC) -shared $(CFLAGS) $(LDFLAGS) -o $@ -Wl,-soname,$@ \
	  -Wl,-z,now,-z,relro,-z,defs,-z,nodelete,-z,noexecstack \
	  -Wl,--exclude-libs,ALL,--sort-section=name,-O1 -static-libgcc \
	  $(shared_objects) $(report_libraries)

libptsan.so: libptsan.so.0
	$(AM_V_GEN)rm -f $@ && $(LN_S) libptsan.so.0 $@

# One member of libptsan.a holds all but the interceptors, so that any
# reference brings in the constructors and the allocator as well.  The
# interceptors stay apart: some of what they call cannot be linked statically
# without a warning.
resident.o: $(resident_objects)
	$(AM_V_CCLD)$(CC) -r -nostdlib -o $@.tmp $(resident_objects) \
	  $(report_libraries)
	$(AM_V_at)$(TARGET_OBJCOPY) --wildcard --localize-symbol='backtrace_*' \
	  --localize-symbol='__*_demangle*' \
	  $@.tmp $@ && rm $@.tmp

libptsan.a: resident.o $(libstatic_interceptors_a_OBJECTS)
	$(AM_V_AR)rm -f $@ && $(TARGET_AR) qcs $@ resident.o \
	  $(libstatic_interceptors_a_OBJECTS)

# The specs look for this beside the libraries, also in the build tree.
libptsan-static.ld: wrap.ld
	$(AM_V_GEN)cp $(srcdir)/wrap.ld $@

EXTRA_DIST = wrap.ld
ptsan_DATA = libptsan.so.0 libptsan.a libptsan-static.ld
noinst_DATA = libptsan.so
CLEANFILES = $(ptsan_DATA) $(noinst_DATA)

ptsanincludedir = $(ptsandir)/include
ptsaninclude_HEADERS = include/ptsan.h
