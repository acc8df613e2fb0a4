// Containers work with more nodes than there are IDs.
// expect: clean
// flags: -pthread
#include <cstdio>
#include <map>
#include <string>
#include <thread>

int
main ()
{
  std::map<int, std::string> names;
  for (int i = 0; i < 80000; i++)
    names[i * 7919 % 100003] = std::string (20 + i % 50, 'a' + i % 26);
  long sums[2] = { 0, 0 };
  auto add = [&names] (long *sum) {
    for (const auto &entry : names)
      *sum += entry.first + entry.second.back () + entry.second.find ('c');
  };
  std::thread other (add, &sums[1]);
  add (&sums[0]);
  other.join ();
  std::printf ("%ld %ld\n", sums[0], sums[1]);
}
