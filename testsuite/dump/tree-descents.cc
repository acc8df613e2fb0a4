/* A search has one recovery for the root and one for its result, whatever the
   depth, also where keys are strings.  */
// flags: -std=c++20
// dump: ptsan_check 2 ^ptsan: shortened a descent

#include <map>
#include <string>

int *
find (std::map<int, int> &map, int key)
{
  auto found = map.lower_bound (key);
  return found == map.end () ? nullptr : &found->second;
}

int *
find (std::map<std::string, int> &map, const std::string &key)
{
  auto found = map.lower_bound (key);
  return found == map.end () ? nullptr : &found->second;
}
