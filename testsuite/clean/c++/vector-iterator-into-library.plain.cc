#include <string>
#include <vector>

long
position (const std::vector<char> &all, std::vector<char>::const_iterator one)
{
  return one - all.begin ();
}

long
position (const std::vector<std::string> &all,
          std::vector<std::string>::const_iterator one)
{
  return one - all.begin ();
}
