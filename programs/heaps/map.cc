/* Fills, searches, walks and thins a std::map of over a million nodes.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <cstdio>
#include <map>

int
main ()
{
  const unsigned count = 1200000, spread = 2654435761;
  std::map<unsigned, unsigned> map;
  unsigned long sum = 0;
  for (unsigned i = 0; i < count; i++)
    map[i * spread] = i;
  for (unsigned i = 0; i < count; i += 2)
    sum += map.at (i * spread);
  for (unsigned i = 0; i < count; i += 4)
    map.erase (i * spread);
  for (const auto &entry : map)
    sum += entry.second;
  std::printf ("%zu %lu\n", map.size (), sum);
}
