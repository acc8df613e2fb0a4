# libjpeg-turbo's C code, without its SIMD assembly.
suite=trixie
package=libjpeg-turbo
needs=(cmake)
executable=built/cjpeg-static

build() {
  cmake -S . -B built -DWITH_SIMD=OFF -DWITH_TURBOJPEG=OFF -DENABLE_SHARED=OFF
  cmake --build built --target cjpeg-static djpeg-static
}

check() {
  for mode in -baseline -progressive -arithmetic -grayscale; do
    built/cjpeg-static "$mode" testimages/testorig.ppm >test.jpg
    output_of "$mode" cat test.jpg
    for format in -pnm -bmp -gif; do
      output_of "$mode $format" built/djpeg-static "$format" -scale 3/4 test.jpg
    done
  done
}

# The image is 150 copies of a photograph, one above the other.
workload() {
  tail -c $((227 * 149 * 3)) testimages/testorig.ppm >pixels
  {
    printf 'P6\n227 %d\n255\n' $((149 * 150))
    for _ in {1..150}; do echo pixels; done | xargs cat
  } >tall.ppm
  for mode in -baseline -progressive; do
    timed built/cjpeg-static -quality 90 "$mode" tall.ppm >tall.jpg
    cksum <tall.jpg
    timed built/djpeg-static tall.jpg | cksum
  done
}
