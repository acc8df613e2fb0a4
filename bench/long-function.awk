# Prints a C function with as many accesses as the variable "accesses" says.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# They come in groups of ten, through arguments and loaded pointers, with a
# branch in each group and a call after every fifth.

BEGIN {
  print "struct node { struct node *next; int key, values[16]; };"
  print "void opaque (void);"
  print "int\nlong_function (struct node *node, int *to, const int *from)\n{"
  print "  int sum = 0;"
  for (i = 0; i < accesses / 10; i++) {
    printf "  to[%d] = from[%d] + node->key;\n", 2 * i, i
    printf "  node->values[%d] = from[sum & 255];\n", i % 16
    printf "  if (node->values[%d] > %d)\n", (i + 5) % 16, i
    printf "    to[%d] = sum;\n", 2 * i + 1
    print "  node = node->next;"
    printf "  sum = sum * 3 + from[node->values[%d]];\n", (i + 9) % 16
    if (i % 5 == 4)
      print "  opaque ();"
  }
  print "  return sum;\n}"
}
