# C++ that lives on std::string, streams and maps, which are partly inline and
# partly in libstdc++.so.
group=libstdc++

build() {
  $CXX "$here/strings/strings.cc" -o strings
}

workload() {
  head -c 6M "$CORPUS" >corpus
  timed ./strings <corpus
}
