suite=bookworm
package=tinyxml2
needs=(cmake)

build() {
  cmake -S . -B built -DBUILD_SHARED_LIBS=ON
  cmake --build built
}

check() {
  mkdir -p resources/out
  built/xmltest | keep_lines '^\[pass\]|^Pass [0-9]+, Fail'
}
