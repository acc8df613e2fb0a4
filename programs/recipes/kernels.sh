# Loops over arrays, which should run as they do unchecked, and loops that
# chase pointers, which cannot.
group=kernels
level=-O3
variants='axpy multiply stencil select search list tree'

build() {
  $CC "$here/kernels/kernels.c" -o kernels
}

workload() {
  timed ./kernels "$VARIANT"
}
