# Turns the records of bench/run into its table.
# SPDX-License-Identifier: GPL-3.0-or-later
#
#   group PROGRAM GROUP
#   run PROGRAM FLAVOR SECONDS KIB
#   ids PROGRAM PEAK-LIVE WITHOUT-ID FAULTS

# Insert VALUE into the sorted list LIST[KEY, 1] ... LIST[KEY, COUNT].
function insert(list, key, count, value,    i) {
  for (i = count; i > 1 && list[key, i - 1] > value; i--)
    list[key, i] = list[key, i - 1]
  list[key, i] = value
}

function median(list, key,    n) {
  n = runs[key]
  return (list[key, int((n + 1) / 2)] + list[key, int(n / 2) + 1]) / 2
}

# Half the distance between the fastest and the slowest run, in percent.
function spread(key) {
  return 50 * (times[key, runs[key]] - times[key, 1]) / median(times, key)
}

function print_heading(title, tail,    f) {
  printf "\n%-18s", title
  for (f = 1; f <= flavor_count; f++)
    printf f == 1 ? "%14s" : "%22s", label[flavors[f]]
  print tail
}

# Print GROUP's medians of LIST, with their ratios to the first flavor's.
function print_rows(group, list, is_time,    p, f, key, value, ratio, logs, cell) {
  for (p = 1; p <= program_count; p++) {
    if (group_of[programs[p]] != group)
      continue
    printf "%-18s", programs[p]
    for (f = 1; f <= flavor_count; f++) {
      key = programs[p] SUBSEP flavors[f]
      value = median(list, key)
      ratio = value / median(list, programs[p] SUBSEP flavors[1])
      logs[f] += log(ratio)
      cell = is_time ? sprintf("%.3f +-%2.0f%%", value, spread(key)) \
                     : sprintf("%.1f", value / 1024)
      printf "%14s%s", cell, f == 1 ? "" : sprintf(" %6.2fx", ratio)
    }
    print is_time ? "" : ids[programs[p]]
  }
  printf "%-32s", "geomean of " group
  for (f = 2; f <= flavor_count; f++)
    printf "%21.2fx", exp(logs[f] / group_size[group])
  print ""
}

BEGIN {
  label["plain"] = "plain"
  label["ptsan"] = "PTSan"
  label["asan"] = "ASan"
  ids_format = "%15s%13s%8s"
}

$1 == "group" {
  group_of[$2] = $3
  if (!group_size[$3]++)
    groups[++group_count] = $3
}

$1 == "ids" { ids[$2] = sprintf(ids_format, $3, $4, $5) }

$1 == "run" {
  if (!seen_program[$2]++)
    programs[++program_count] = $2
  if (!seen_flavor[$3]++)
    flavors[++flavor_count] = $3
  key = $2 SUBSEP $3
  insert(times, key, ++runs[key], $4 + 0)
  insert(memory, key, runs[key], $5 + 0)
}

END {
  print_heading("CPU time, s", "")
  for (g = 1; g <= group_count; g++)
    print_rows(groups[g], times, 1)
  print_heading("Peak memory, MiB", !seen_flavor["ptsan"] ? "" : \
                sprintf(ids_format, "peak live IDs", "without ID", "faults"))
  for (g = 1; g <= group_count; g++)
    print_rows(groups[g], memory, 0)
}
