/* Counts the words of its input, a few thousand lines at a time.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <algorithm>
#include <functional>
#include <iomanip>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <unordered_map>
#include <vector>

namespace
{

std::string
summarize (const std::vector<std::string> &lines)
{
  std::map<std::string, int> counts;
  std::unordered_map<std::string, std::string> successors;
  for (const std::string &line : lines)
    {
      std::istringstream words (line);
      std::string previous;
      for (std::string word; words >> word; previous = word)
        {
          for (char &letter : word)
            if (letter >= 'A' && letter <= 'Z')
              letter += 'a' - 'A';
          counts[word]++;
          successors[previous.substr (0, 3)] += word[0];
        }
    }

  std::vector<std::string> rows;
  for (const auto &entry : counts)
    {
      std::ostringstream row;
      row << std::setw (6) << entry.second << ' ' << entry.first << ' '
          << successors[entry.first.substr (0, 3)].size ();
      rows.push_back (row.str ());
    }
  std::sort (rows.begin (), rows.end (), std::greater<std::string> ());
  std::string summary;
  for (const std::string &row : rows)
    summary.append (row).push_back ('\n');
  return summary;
}

} // namespace

int
main ()
{
  const size_t batch = 2000;
  std::ios::sync_with_stdio (false);
  std::vector<std::string> lines;
  for (std::string line; std::getline (std::cin, line);)
    {
      lines.push_back (line);
      if (lines.size () == batch)
        {
          std::cout << summarize (lines);
          lines.clear ();
        }
    }
  std::cout << summarize (lines);
}
