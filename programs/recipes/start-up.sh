# The cost of starting and ending a program that does nothing.
group=costs
operations=200

build() {
  echo 'int main (void) { return 0; }' >empty.c
  $CC empty.c -o empty
}

workload() {
  seq "$operations" | timed xargs -n 1 ./empty
  echo started
}
