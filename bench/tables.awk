# Prints what records.awk has read as Markdown tables, aligned for a terminal.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# Some awks count bytes and some characters, so until a line is printed "@"
# stands for the multiplication sign and "~" for plus or minus.

# Add a line, whose cells are separated by "|", to the table in progress.
function add(line,    n, c, parts) {
  n = split(line, parts, "|")
  line_count++
  for (c = 1; c <= n; c++) {
    cells[line_count, c] = parts[c]
    if (length(parts[c]) > widths[c])
      widths[c] = length(parts[c])
  }
  if (n > column_count)
    column_count = n
}

function print_line(l,    c, text) {
  for (c = 1; c <= column_count; c++)
    text = text sprintf("| %" (c == 1 ? "-" : "") widths[c] "s ", cells[l, c])
  gsub(/@/, "×", text)
  gsub(/~/, "±", text)
  print text "|"
}

function print_rule(    c, text, dashes) {
  for (c = 1; c <= column_count; c++) {
    dashes = sprintf("%" widths[c] "s", "")
    gsub(/ /, "-", dashes)
    text = text "| " dashes (c == 1 ? " " : ":")
  }
  print text "|"
}

# Print the table in progress, unless it is only a heading.
function flush(    l) {
  if (line_count > 1) {
    print_line(1)
    print_rule()
    for (l = 2; l <= line_count; l++)
      print_line(l)
    print ""
  }
  line_count = column_count = 0
  split("", cells)
  split("", widths)
}

function times(value) { return sprintf("%.2f@", value) }

function duration(seconds) {
  return seconds >= 0.1  ? sprintf("%.2f s", seconds) \
       : seconds >= 1e-4 ? sprintf("%.2f ms", seconds * 1e3) \
       : seconds >= 1e-6 ? sprintf("%.1f us", seconds * 1e6) \
                         : sprintf("%.1f ns", seconds * 1e9)
}

# A cell for each flavor from the FIRST on, with its name and SUFFIX.
function headings(first, suffix,    f, text) {
  for (f = first; f <= flavor_count; f++)
    text = text "|" label[flavors[f]] suffix
  return text
}

function ratios(measure, row,    f, text) {
  for (f = 2; f <= flavor_count; f++)
    text = text "|" times(ratio(measure, row, flavors[f]))
  return text
}

function add_geomeans(measure, group,    f, text) {
  if (row_count[group] < 2)
    return
  for (f = 2; f <= flavor_count; f++)
    text = text "|**" times(geomean(measure, group, flavors[f])) "**"
  add("**Geomean**|" text)
}

# Where a run is many operations, the time of one comes before the ratio.
function time_cell(row, flavor,    text) {
  if (flavor == "plain" || operations[row] > 1)
    text = " " duration(median("time", row, flavor) / operations[row])
  if (flavor != "plain")
    text = text (text ? ", " : " ") times(ratio("time", row, flavor))
  if (count["time", row, flavor] > 1)
    text = text sprintf(" ~%.0f%%", spread(row, flavor))
  return substr(text, 2)
}

function print_times(group,    is_server, r, row, f, text) {
  is_server = group == "servers"
  add((group in title ? title[group] : group) headings(1) \
      (is_server ? "|The paper" headings(2, ", server's CPU") : ""))
  for (r = 1; r <= row_count[group]; r++) {
    text = row = rows[group, r]
    for (f = 1; f <= flavor_count; f++)
      text = text "|" time_cell(row, flavors[f])
    add(text (is_server ? "|" times(paper[row]) ratios("cpu", row) : ""))
  }
  if (operations[row] == 1)
    add_geomeans("time", group)
  flush()
}

function memory_verdict(row,    excess) {
  excess = median("memory", row, "ptsan") \
           - (1.02 * median("memory", row, "plain") + 3)
  return excess > 0 ? sprintf("%.2f over", excess) : "within"
}

function add_memory(row,    f, text) {
  for (f = 1; f <= flavor_count; f++)
    text = text sprintf("|%.1f", median("memory", row, flavors[f]))
  add(row text (row in ids ? "|" memory_verdict(row) "|" ids[row] : ""))
}

function print_memory(    g, r) {
  if (row_count["builds"])
    add("The compiler's peak, MiB" headings(1))
  else
    add("Peak memory, MiB" headings(1) \
        ("ptsan" in measured ? "|1.02@ + 3 MiB|Peak live IDs|Without ID|Faults" : ""))
  for (g = 1; g <= group_count; g++)
    for (r = 1; groups[g] != "costs" && r <= row_count[groups[g]]; r++)
      add_memory(rows[groups[g], r])
  flush()
}

function print_sizes(group,    r, row) {
  add("Code and data" headings(1))
  for (r = 1; r <= row_count[group]; r++)
    if (has("size", row = rows[group, r], "plain"))
      add(row sprintf("|%.0f KiB", median("size", row, "plain") / 1024) \
          ratios("size", row))
  if (line_count > row_count[group] && operations[row] == 1)
    add_geomeans("size", group)
  flush()
}

# A line for each flavor, and a column for each of GROUP's rows.
function print_ablation(group,    r, f, text) {
  if (!row_count[group])
    return
  for (r = 1; r <= row_count[group]; r++)
    text = text "|" rows[group, r]
  add("Ablation: " group text "|Geomean")
  for (f = 1; f <= flavor_count; f++) {
    text = flavors[f] in label ? label[flavors[f]] : "`" flavors[f] "`"
    for (r = 1; r <= row_count[group]; r++)
      text = text "|" time_cell(rows[group, r], flavors[f])
    add(text (f == 1 ? "" : "|" times(geomean("time", group, flavors[f]))))
  }
  flush()
}

BEGIN {
  title["programs"] = "Programs, CPU time"
  title["servers"] = "Servers, elapsed time"
  title["kernels"] = "Kernels, at -O3"
  title["heaps"] = "Over a million objects"
  title["libstdc++"] = "Inside libstdc++"
  title["costs"] = "One operation"
  title["builds"] = "Compile time"
  title["functions"] = "Compile time per access"
}

END {
  print about "\n"
  if ("no-optimizations" in measured) {
    for (g = 1; g <= group_count; g++)
      print_ablation(groups[g])
    exit
  }
  for (g = 1; g <= group_count; g++)
    print_times(groups[g])
  print_memory()
  for (g = 1; g <= group_count; g++)
    print_sizes(groups[g])
}
