# shellcheck shell=bash
# Builds real programs from their recipes, and runs the recipes' other steps.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# A build is a folder in the cache: the program's tree is in src/, the
# compilers that it was given in bin/, and each step's output in STEP.log.

# shellcheck source=contrib/debian.sh
. "$SOURCE/contrib/debian.sh"

recipes=$SOURCE/programs/recipes
unset MAKEFLAGS MAKELEVEL MFLAGS CFLAGS CXXFLAGS CPPFLAGS LDFLAGS
umask 022

digest() { sha256sum | cut -c 1-12; }

# programs_with STEP: print those of RECIPES, or by default all programs,
# whose recipes have STEP.
programs_with() {
  local known name
  known=$(cd "$recipes" && grep -l "^$1() " -- *.sh | sed 's/\.sh$//')
  for name in ${RECIPES:-$known}; do
    grep -qxF -- "$name" <<<"$known" ||
      die "RECIPES names '$name', which is none of: ${known//$'\n'/ }"
    echo "$name"
  done
}

# setting NAME VARIABLE: print its value in NAME's recipe, if any.
setting() { sed -n "s/^$2=//p" "$recipes/$1.sh" | tr -d "'"; }

# unpack NAME FOLDER: put the program's source in FOLDER, and install what
# it needs.  A recipe without a package has all its source in programs/NAME/.
unpack() (
  suite='' package='' needs=()
  # shellcheck source=/dev/null
  . "$recipes/$1.sh"
  need_packages xz-utils bzip2 "${needs[@]}"
  mkdir -p "$2"
  [[ -n $package ]] || return 0
  tarball=$(upstream_tarball "$suite" "$package") &&
    tar -xf "$tarball" -C "$2" --strip-components=1 --no-same-owner
)

# write_compilers FOLDER FLAVOR FLAGS: the flags come last, so that they hold
# whatever a build system passes.
write_compilers() {
  local cc=$TARGET_CC cxx=$TARGET_CXX flags="-g1 $3"
  case $2 in
    asan) flags+=" -fsanitize=address" ;;
    ptsan)
      cc=$BUILD/bin/ptsan-gcc cxx=$BUILD/bin/ptsan-g++ flags+=" $PTSAN_FLAGS"
      ;;
  esac
  mkdir -p "$1"
  printf '#!/bin/sh\nexec %s "$@" %s\n' "$cc" "$flags" >"$1/cc"
  printf '#!/bin/sh\nexec %s "$@" %s\n' "$cxx" "$flags" >"$1/c++"
  chmod +x "$1/cc" "$1/c++"
}

# Print all that the build of NAME in FLAVOR depends on.  The runtime is not
# part of it, being a shared library.
build_inputs() {
  sed -n '/^suite=/p; /^package=/p; /^build() /,/^}/p' "$recipes/$1.sh"
  cat "$SOURCE/programs/$1"/*.{c,cc} 2>/dev/null || true
  [[ $2 != ptsan ]] || cat "$BUILD/gcc-plugin/ptsan.so" "$BUILD/bin/ptsan.specs"
}

# run_build FOLDER NAME: build the source in FOLDER with the compilers there.
run_build() {
  CC=$1/bin/cc CXX=$1/bin/c++ MAKEFLAGS=-j$JOBS \
    ASAN_OPTIONS=detect_leaks=0 PTSAN_OPTIONS='' env --chdir="$1/src" \
    bash "$SOURCE/programs/step" "$2" build >"$1/build.log" 2>&1 </dev/null
}

# builder_of NAME: print the recipe whose build NAME uses.
builder_of() { setting "$1" built_as | grep . || echo "$1"; }

declare -A locked

# build_program NAME FLAVOR FLAGS: set "folder" to an up-to-date build.  FLAVOR
# is plain, ptsan or asan.  The build stays locked until this process ends.
build_program() {
  local name flavor=$2 flags=$3 extra='' stamp lock
  name=$(builder_of "$1")
  folder=$PTSAN_CACHE/builds/$GCC_MACHINE-$GCC_VERSION/$name-$flavor
  folder+=${flags//[^-A-Za-z0-9]/}
  if [[ $flavor == ptsan ]]; then
    folder+=-$(digest <<<"$BUILD $PTSAN_FLAGS")
    extra=${PTSAN_FLAGS:+ ${PTSAN_FLAGS# }}
  fi
  mkdir -p "${folder%/*}"
  if [[ -z ${locked[$folder]-} ]]; then
    exec {lock}>"$folder.lock"
    flock "$lock"
    locked[$folder]=yes
  fi

  stamp=$(build_inputs "$name" "$flavor" | digest)
  [[ ! -f $folder/built-$stamp ]] || return 0
  echo "Building $name ($flavor, $flags$extra)" >&2
  rm -rf "$folder"
  unpack "$name" "$folder/src" || exit
  write_compilers "$folder/bin" "$flavor" "$flags"
  run_build "$folder" "$name" && touch "$folder/built-$stamp"
}

# Copy into FOLDER all that a step reads from the source and build trees, and
# give it to the user who runs the steps.
prepare_steps() {
  rm -rf "${1:?}"/{programs,lib,reports}
  mkdir "$1/lib" "$1/reports"
  cp -R "$SOURCE/programs" "$1/"
  chmod -R u+w "$1/programs"
  cp "$BUILD/runtime/libptsan.so.0" "$1/lib/"
  ((EUID != 0)) || chown -R nobody "$1/src" "$1/reports"
}

# run_step FOLDER NAME STEP
run_step() {
  env --chdir="$1/src" HOME="$1/src" LC_ALL=C LD_LIBRARY_PATH="$1/lib" \
    PATH=/usr/local/bin:/usr/bin:/bin:/usr/sbin:/sbin MAKEFLAGS="-j$JOBS" \
    timeout --kill-after=10 "${STEP_SECONDS:-3600}" "${unprivileged[@]}" \
    bash "$1/programs/step" "$2" "$3" </dev/null
}
