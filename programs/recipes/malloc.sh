# The cost of a malloc and a free.
group=costs
variants='1-thread 2-threads'
operations=10000000

build() {
  $CC -pthread "$here/malloc/pairs.c" -o pairs
}

workload() {
  timed ./pairs "${VARIANT%-*}" "$operations"
}
