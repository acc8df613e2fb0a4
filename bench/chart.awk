# Draws the times that records.awk has read, of programs and servers, as SVG.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# A bar starts at the plain build's time, so its length is the overhead.

function draw(element) { body = body element "\n" }

function draw_text(x, y, attributes, text) {
  draw(sprintf("<text x='%.1f' y='%.1f' %s>%s</text>", x, y, attributes, text))
}

function draw_box(x, y, width, height, fill) {
  draw(sprintf("<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>",
               x, y, width, height, fill))
}

function x_of(value) { return LEFT + (value - 1) * (RIGHT - LEFT) / (limit - 1) }

# A time under the plain build's has no bar, only its figure.  The figure stays
# clear of the paper's mark, at the ratio MARK.
function draw_bar(flavor, value, mark,    end) {
  end = x_of(value > 1 ? value : 1)
  draw_box(LEFT, y, end - LEFT, BAR - 1, color[flavor])
  if (mark && flavor == "ptsan") {
    draw_box(x_of(mark) - 1, y - 2, 2, BAR + 1, INK)
    if (x_of(mark) > end && x_of(mark) < end + 40)
      end = x_of(mark)
  }
  draw_text(end + 5, y + BAR - 3, "font-size='10'", sprintf("%.2f×", value))
  y += BAR
}

function draw_name(name, attributes) {
  draw_text(LEFT - 8, y + BAR * (flavor_count - 1) / 2 + 3,
            "text-anchor='end' " attributes, name)
}

# Set "limit" to the end of GROUP's scale, and draw the scale.
function draw_scale(group, height,    r, f, largest, step, value) {
  largest = 1.5
  for (r = 1; r <= row_count[group]; r++)
    for (f = 2; f <= flavor_count; f++)
      if ((value = ratio("time", rows[group, r], flavors[f])) > largest)
        largest = value
  step = largest <= 3 ? 0.25 : int(largest / 10) + 1
  for (limit = 1; limit < largest; limit += step)
    continue
  for (value = 1; value <= limit; value += step) {
    draw_box(x_of(value) - 0.5, y - 4, 1, height, value == 1 ? INK : "#e4e4e4")
    draw_text(x_of(value), y - 9, "text-anchor='middle' font-size='11'", value "×")
  }
}

function draw_group(group, title,    r, row, f) {
  if (!row_count[group])
    return
  draw_text(MARGIN, y += 30, "font-weight='bold' font-size='14'", title)
  y += 30
  draw_scale(group, (row_count[group] + 1) * (BAR * (flavor_count - 1) + GAP))
  for (r = 1; r <= row_count[group]; r++) {
    draw_name(row = rows[group, r])
    for (f = 2; f <= flavor_count; f++)
      draw_bar(flavors[f], ratio("time", row, flavors[f]),
               group == "servers" ? paper[row] : 0)
    y += GAP
  }
  draw_name("Geomean", "font-weight='bold'")
  for (f = 2; f <= flavor_count; f++)
    draw_bar(flavors[f], geomean("time", group, flavors[f]))
  y += GAP
}

function draw_legend(    f, x) {
  x = LEFT
  y = 24
  for (f = 2; f <= flavor_count; f++) {
    draw_box(x, y - 10, 18, BAR - 1, color[flavors[f]])
    draw_text(x + 24, y, "", label[flavors[f]])
    x += 90
  }
  if (row_count["servers"]) {
    draw_box(x + 16, y - 11, 2, BAR + 1, INK)
    draw_text(x + 24, y, "", "The paper's PTSan, on LLVM")
  }
}

BEGIN {
  WIDTH = 760; MARGIN = 16; LEFT = 130; RIGHT = 700; BAR = 12; GAP = 8
  INK = "#222222"
  color["ptsan"] = "#1f6fb5"
  color["asan"] = "#f0b168"
}

END {
  draw_legend()
  draw_group("programs", "Programs: CPU time beside the plain build's")
  draw_group("servers", "Servers: time for a fixed load, beside the plain build's")
  printf "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'",
         WIDTH, y + MARGIN
  printf " font-family='sans-serif' font-size='12' fill='%s'>\n", INK
  print "<title>Time under each sanitizer, beside the plain build's</title>"
  print "<rect width='100%' height='100%' fill='white'/>"
  print body "</svg>"
}
