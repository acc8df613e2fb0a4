/* Containers whose code is partly in the shared library.  */
// expect: clean

#include <functional>
#include <list>
#include <map>
#include <memory>
#include <sstream>
#include <cstdio>

int
main ()
{
  std::map<std::string, std::list<int>> index;
  std::istringstream input (
      "b 1 a 2 b 3 a-key-too-long-for-the-inline-buffer 4");
  std::string key;
  for (int value; input >> key >> value;)
    index[key].push_front (value);
  index["a"].splice (index["a"].end (), index["b"]);
  index.erase ("b");

  auto output = std::make_shared<std::ostringstream> ();
  std::function<void (int)> print
      = [output] (int value) { *output << ' ' << value; };
  for (const auto &entry : index)
    {
      *output << entry.first;
      for (int value : entry.second)
        print (value);
    }
  std::puts (output->str ().c_str ());
}
