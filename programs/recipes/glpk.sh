# Linear and integer programming: sparse matrices in floating point.
suite=trixie
package=glpk
executable=examples/glpsol

build() {
  ./configure --disable-shared
  make
}

# solve MODEL [OPTION...]: print the solution.
solve() {
  examples/glpsol --math "$@" --output solution >&2
  cat solution
}

check() {
  for model in color dea egypt fctp gap queens sudoku transp zebra; do
    output_of "$model" solve "examples/$model.mod"
  done
  output_of interior solve examples/egypt.mod --interior
  output_of exact solve examples/stigler.mod --exact
}

workload() {
  timed examples/glpsol --math "$here/glpk/depots.mod" --output solution >&2
  cat solution
}
