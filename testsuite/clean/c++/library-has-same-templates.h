#include <string>
#include <unordered_set>
#include <vector>

size_t
NAME (int count)
{
  std::vector<std::string> words;
  std::unordered_set<std::string> seen;
  for (int i = 0; i < count; i++)
    {
      std::string word (1, 'a' + i % 4);
      words.push_back (word);
      if (seen.insert (word).second)
        words.push_back (word);
    }
  return words.size () + seen.size () + words.back ().capacity ();
}
