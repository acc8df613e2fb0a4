# Splits fields, counts words, matches, substitutes and formats.

{
  fields += NF
  for (i = 1; i <= NF; i++)
    count[tolower(substr($i, 1, 4))]++
}

/^[a-z].*\(.*\)/ { functions++ }

match($0, /[0-9]+/) { sum += substr($0, RSTART, RLENGTH) % 1000 }

/[{}]/ {
  line = $0
  blanks += gsub(/[ \t]+/, " ", line)
  width += length(sprintf("%6d %-20s", NR, line))
}

END {
  for (word in count)
    squares += count[word] ^ 2
  printf "%d %d %d %d %d %.0f\n", fields, functions, sum, blanks, width, squares
}
