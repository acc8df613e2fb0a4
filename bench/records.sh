# shellcheck shell=bash
# Writes a run's records, whose format is in records.awk, and prints its tables.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=programs/builds.sh
. "$SOURCE/programs/builds.sh"

flags=${BENCH_FLAGS:--O2}
flavors="plain ${FLAVORS:-ptsan asan}"
[[ $flavors =~ ^plain( +(ptsan|asan))+$ ]] ||
  die "FLAVORS may name ptsan and asan, not '$FLAVORS'"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

record() { echo "$*" >>"$records"; }

# start_records FILE METHOD: only a complete run gets that name.
start_records() {
  records=$BUILD/bench/$1.part
  : >"$records"
  record about "GCC $GCC_VERSION at $flags${PTSAN_FLAGS:+, PTSan with $PTSAN_FLAGS}," \
    "$2, on $(nproc) cores of $(sed -n '/^model name/{s/.*: //p;q}' /proc/cpuinfo |
      grep . || uname -m), $(date +%F)."
}

# flags_for NAME: print the flags for every build of that program.
flags_for() { echo "$flags$(setting "$1" level | sed 's/^/ /')"; }

# record_size ROW FLAVOR FILE
record_size() {
  record size "$1" "$2" "$(size "$3" | awk 'NR == 2 { print $1 + $2 }')"
}

finish_records() {
  mv "$records" "${records%.part}"
  echo
  awk -f "$SOURCE/bench/records.awk" -f "$SOURCE/bench/tables.awk" \
    "${records%.part}"
}
