suite=trixie
package=libyaml
executable=reformat

# The tarball has no configure script.  The program loads each document as a
# tree and writes it out again.
build() {
  $CC -Iinclude -DYAML_VERSION_{MAJOR,MINOR,PATCH}=0 -DYAML_VERSION_STRING='""' \
    -c src/*.c
  $CC -Iinclude tests/example-reformatter-alt.c ./*.o -o reformat
  $CC -Iinclude tests/test-reader.c ./*.o -o test-reader
}

check() {
  outcome reader ./test-reader
  for file in examples/*.yaml; do
    output_of "${file##*/}" ./reformat --canonical <"$file"
  done
}

workload() {
  awk 'BEGIN {
    for (i = 0; i < 60000; i++) {
      if (i % 200 == 0) print "---"
      printf "- id: %d\n  name: \"Part\\tno. %d\"\n", i, i * 7919 % 10007
      printf "  tags: [new, s%d, {size: %d}]\n", i % 31, i % 7
      printf "  note: |\n    Ships in %d days,\n    if in stock.\n", i % 9
    }
  }' >orders.yaml
  timed ./reformat <orders.yaml
}
