# Reads the records of a run, for tables.awk and chart.awk.
# SPDX-License-Identifier: GPL-3.0-or-later
#
#   about TEXT...
#   row ROW GROUP OPERATIONS [PAPER'S-OVERHEAD-IN-PERCENT]
#   run ROW FLAVOR SECONDS KIB CPU-SECONDS
#   ids ROW PEAK-LIVE WITHOUT-ID FAULTS
#   size ROW FLAVOR BYTES
#
# The measures are "time", "memory", "cpu" and "size".

# Each measure's samples are kept in order.
function add_sample(measure, row, flavor, value,    key, i) {
  key = measure SUBSEP row SUBSEP flavor
  for (i = ++count[key]; i > 1 && samples[key, i - 1] > value; i--)
    samples[key, i] = samples[key, i - 1]
  samples[key, i] = value
}

function has(measure, row, flavor) { return (measure, row, flavor) in count }

function median(measure, row, flavor,    key, n) {
  key = measure SUBSEP row SUBSEP flavor
  n = count[key]
  return (samples[key, int((n + 1) / 2)] + samples[key, int(n / 2) + 1]) / 2
}

function ratio(measure, row, flavor) {
  return median(measure, row, flavor) / median(measure, row, "plain")
}

# Half the distance between the fastest and the slowest run, in percent.
function spread(row, flavor,    key) {
  key = "time" SUBSEP row SUBSEP flavor
  return 50 * (samples[key, count[key]] - samples[key, 1]) \
         / median("time", row, flavor)
}

function geomean(measure, group, flavor,    r, sum) {
  for (r = 1; r <= row_count[group]; r++)
    sum += log(ratio(measure, rows[group, r], flavor))
  return exp(sum / row_count[group])
}

BEGIN {
  label["plain"] = "Plain"
  label["ptsan"] = "PTSan"
  label["asan"] = "ASan"

  # These come first, and any others in the order of the records.
  group_count = split("programs servers kernels heaps libstdc++ costs", groups)
  for (g = 1; g <= group_count; g++)
    row_count[groups[g]] = 0
}

$1 == "about" { about = substr($0, length("about ") + 1) }

$1 == "row" {
  if (!($3 in row_count))
    groups[++group_count] = $3
  rows[$3, ++row_count[$3]] = $2
  operations[$2] = $4
  paper[$2] = 1 + $5 / 100
}

$1 == "run" {
  if (!($3 in measured))
    flavors[++flavor_count] = $3
  measured[$3] = 1
  add_sample("time", $2, $3, $4 + 0)
  add_sample("memory", $2, $3, $5 / 1024)
  add_sample("cpu", $2, $3, $6 + 0)
}

$1 == "ids" { ids[$2] = $3 "|" $4 "|" $5 }

$1 == "size" { add_sample("size", $2, $3, $4 + 0) }
