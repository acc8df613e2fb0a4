# shellcheck shell=bash
# Debian's packages and sources, for bootstrap, with-gcc and the long tests.
# SPDX-License-Identifier: GPL-3.0-or-later

# All that is downloaded, and all that is built from it, is kept here.
if ((EUID == 0)); then
  : "${PTSAN_CACHE:=/var/cache/ptsan}"
else
  : "${PTSAN_CACHE:=${XDG_CACHE_HOME:-$HOME/.cache}/ptsan}"
fi
export PTSAN_CACHE

die() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# What was downloaded runs through this prefix, which drops root's rights, so
# that it cannot touch the machine's devices, mounts or settings.
unprivileged=()
# shellcheck disable=SC2034 # For the scripts that read this one.
((EUID != 0)) ||
  unprivileged=(setpriv --reuid=nobody --regid=nogroup --clear-groups)

# build_packages N: print the packages that building PTSan for GCC N needs.
build_packages() {
  printf '%s\n' make autoconf automake libgmp-dev "g++-$1" "gcc-$1-plugin-dev"
}

# Print the packages that "make check" needs besides.
check_packages() {
  printf '%s\n' dejagnu zlib1g-dev
}

# need_packages PACKAGE...: install those that are missing, or else name them.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian; going on as if it had its own $*." >&2
    return
  fi

  local package missing=()
  for package; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
      grep -x installed >/dev/null || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
    die "packages are missing; as root, run: apt-get install ${missing[*]}"
  fi

  echo "Installing ${missing[*]}" >&2
  # A source that is out of reach matters only if the installation fails.
  apt-get -qq update >&2 || true
  DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 \
    --no-install-recommends install "${missing[@]}" </dev/null >/dev/null ||
    die "cannot install ${missing[*]}"
}

# Print the address of Debian's archive, as apt or debootstrap knows it.
debian_mirror() {
  local mirror=${PTSAN_MIRROR-} debootstrap
  if [[ -z $mirror ]] && command -v apt-get >/dev/null; then
    # shellcheck disable=SC2016 # The field is apt's.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' |
      sed -n 1p)
  fi
  if [[ -z $mirror ]]; then
    need_packages debootstrap
    debootstrap=$(PATH=$PATH:/usr/sbin command -v debootstrap) &&
      mirror=$(sed -n 's/^DEF_MIRROR="\(.*\)"$/\1/p' "$debootstrap")
  fi
  [[ -n $mirror ]] || die "cannot tell Debian's mirror: set PTSAN_MIRROR"
  echo "${mirror%/}"
}

# source_apt SUITE ARGUMENT...: run apt-get on a private list of SUITE's
# source packages.
source_apt() {
  local state=$PTSAN_CACHE/apt/$1 mirror
  mkdir -p "$state/lists/partial"
  if [[ ! -s $state/sources.list ]]; then
    mirror=$(debian_mirror) || exit
    echo "deb-src $mirror $1 main" >"$state/sources.list"
  fi
  shift
  apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" \
    -o Dir::Etc::SourceParts=- -o Dir::State::Lists="$state/lists" \
    -o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)" "$@" >&2
}

# upstream_tarball SUITE PACKAGE: print the name of the cached tarball that
# Debian's source PACKAGE has from its authors.
upstream_tarball() (
  folder=$PTSAN_CACHE/downloads/$1/$2
  mkdir -p "$folder.part" && cd "$folder.part" || exit
  exec 9>"$PTSAN_CACHE/downloads/lock"
  flock 9
  if [[ ! -d $folder ]]; then
    echo "Fetching the source of $2 from Debian $1" >&2
    source_apt "$1" update || die "cannot get the list of $1's sources"
    source_apt "$1" source --only-source --download-only --tar-only "$2" ||
      die "cannot fetch the source of $2 from $1"
    mv "$folder.part" "$folder"
  fi
  rm -rf "$folder.part"
  compgen -G "$folder/*.orig.tar.*" | grep -v '\.asc$' ||
    die "$folder has no upstream tarball"
)
