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

template <class T> struct box
{
  std::set<T> members;
};

template <class T> struct small_buffer
{
  small_buffer () = default;
  small_buffer (const small_buffer &) = delete;

  T inside[8] = {}, *data = inside;
};

/* The program's code makes and fills it, and the library's does the rest.  */
struct registry
{
  ~registry ();
  size_t grow ();

  std::shared_ptr<group> shared = std::make_shared<group> ();
  std::unique_ptr<group> owned = std::make_unique<group> ();
  std::vector<group> several = std::vector<group> (3);
  std::shared_ptr<box<int>> boxed = std::make_shared<box<int>> ();
  small_buffer<char> buffer;
  std::vector<std::string> words;
  std::unordered_map<std::string, int> index, unused;
};
