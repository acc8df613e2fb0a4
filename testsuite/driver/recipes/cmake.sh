# shellcheck shell=bash
# CMake takes the wrapper as its compiler, or PTSan as an imported target.

# shellcheck source=testsuite/lib/driver.sh
. "$SOURCE/testsuite/lib/driver.sh"

need cmake pkg-config
write_sample
cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.16)
project(sample C)
if(PTSAN)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(ptsan REQUIRED IMPORTED_TARGET ptsan)
  link_libraries(PkgConfig::ptsan)
endif()
add_library(poke SHARED poke.c)
add_executable(main main.c)
target_link_libraries(main poke)
install(TARGETS main poke)
END

prints 'identification is GNU' cmake -B wrapped -DCMAKE_C_COMPILER=ptsan-gcc \
  -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_INSTALL_RPATH="$PWD/prefix/lib"
cmake --build wrapped
is_checked wrapped/main
# Installing rewrites the run path, which must keep the runtime's folder.
cmake --install wrapped --prefix "$PWD/prefix"
is_checked prefix/bin/main

CC=$TARGET_CC PKG_CONFIG_PATH=$BUILD/bin cmake -B imported -DPTSAN=ON
cmake --build imported
is_checked imported/main
