include $(srcdir)/sources.am

# GCC's headers define PACKAGE_NAME and the like themselves.
DEFS = -DPTSAN_VERSION='"$(VERSION)"'

# The runtime's folder comes last, so that none of its headers hides GCC's.
AM_CPPFLAGS = -iquote $(srcdir) -isystem $(GCC_PLUGIN_DIR)/include \
  -idirafter $(top_srcdir)/runtime
AM_CFLAGS = -std=gnu11 -fPIC $(WARNING_FLAGS)
language_flags = -std=gnu++17 -fPIC -fno-rtti -fno-exceptions $(WARNING_FLAGS)
AM_CXXFLAGS = $(language_flags) -include precompiled.h

# Reading GCC's headers for each file would take half of the build's time.
precompiled.h.gch: gcc.h $(top_srcdir)/runtime/abi.h
	$(AM_V_CXX)echo '#include "gcc.h"' >precompiled.h \
	  && $(CXX) $(DEFS) $(AM_CPPFLAGS) $(CPPFLAGS) $(language_flags) \
	    $(CXXFLAGS) -x c++-header precompiled.h -o $@
$(ptsan_so_OBJECTS): precompiled.h.gch
CLEANFILES = precompiled.h precompiled.h.gch

ptsan_PROGRAMS = ptsan.so
ptsan_so_SOURCES = $(plugin_sources) mincut.c
if TARGET_X86_64
ptsan_so_SOURCES += target/x86_64.cc target/x86_64-sequence.h \
  target/x86_64-stubs.cc target/x86_64-stubs.h
endif
if TARGET_AARCH64
ptsan_so_SOURCES += target/aarch64.cc target/aarch64-sequence.h
endif
ptsan_so_LDFLAGS = -shared

# The plugin is no command, so --program-prefix and --target leave its name.
transform = s,x,x,
