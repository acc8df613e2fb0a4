suite=bookworm
package=pugixml
needs=(cmake)

build() {
  cmake -S . -B built -DPUGIXML_BUILD_TESTS=ON
  cmake --build built
}

check() {
  built/pugixml-check | keep_lines '^Success'
}
