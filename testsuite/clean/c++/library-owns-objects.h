#pragma GCC system_header

#include <memory>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

struct group
{
  std::set<int> members;
  std::string name;
};

/* The program's code makes and fills it, and the library's does the rest.  */
struct registry
{
  ~registry ();
  size_t grow ();

  std::shared_ptr<group> shared = std::make_shared<group> ();
  std::unique_ptr<group> owned = std::make_unique<group> ();
  std::vector<group> several = std::vector<group> (3);
  std::vector<std::string> words;
  std::unordered_map<std::string, int> index, unused;
};
