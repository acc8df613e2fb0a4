// Strict mode lets a program use the C and C++ libraries as they are.
// expect: clean
// flags: -pthread
// plugin-flags: -fplugin-arg-ptsan-strict
#include <algorithm>
#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdarg>
#include <cstring>
#include <ctype.h>
#include <dirent.h>
#include <iostream>
#include <link.h>
#include <list>
#include <map>
#include <pwd.h>
#include <sstream>
#include <stdexcept>
#include <thread>
#include <unistd.h>
#include <unordered_map>

static volatile int seen;

static __attribute__ ((noipa)) int
add (int count, ...)
{
  va_list rest;
  va_start (rest, count);
  int sum = 0;
  while (count-- > 0)
    sum += va_arg (rest, int);
  va_end (rest);
  return sum;
}

static void
use_c_library ()
{
  std::printf ("%d\n", add (8, 1, 2, 3, 4, 5, 6, 7, 8));
  errno = 0;
  /* cppcheck-suppress invalidFunctionArg */
  close (-1);
  std::printf ("%d %c\n", errno, std::strerror (errno)[0]);
  for (const char *p = "a1 Z"; *p; p++)
    putc_unlocked ((*__ctype_b_loc ())[int (*p)] & _ISalpha ? *p : '-',
                   stdout);
  time_t start = 0;
  std::printf ("%d %c %c\n", gmtime (&start)->tm_year,
               getpwuid (0)->pw_name[0], localeconv ()->decimal_point[0]);
  dirent **names;
  for (int count = scandir ("/", &names, nullptr, alphasort); count-- > 0;)
    seen = names[count]->d_name[0];
  dl_iterate_phdr (
      [] (dl_phdr_info *info, size_t, void *) {
        seen = info->dlpi_phdr[0].p_type + info->dlpi_name[0];
        return 0;
      },
      nullptr);
  struct sigaction action = {};
  action.sa_flags = SA_SIGINFO;
  action.sa_sigaction
      = [] (int, siginfo_t *info, void *) { seen = info->si_signo; };
  sigaction (SIGUSR1, &action, nullptr);
  raise (SIGUSR1);
  std::printf ("%d\n", seen);
}

static void
use_cxx_library ()
{
  std::map<std::string, std::list<int>> lists;
  std::unordered_map<int, std::string> words;
  std::stringstream text;
  for (int i = 0; i < 300; i++)
    text << "a-rather-long-word-" << i % 7 << ' ' << i << '\n';
  std::string word;
  for (int number; text >> word >> number; words[number] = word)
    lists[word].push_back (number);
  for (const auto &entry : lists)
    std::cout << entry.first.back () << entry.second.back () << std::endl;
  std::string all = text.str ();
  std::cout << std::count (all.begin (), all.end (), 'w') << words[5] << '\n';
  try
    {
      all.at (all.size ()) = 0;
    }
  catch (const std::out_of_range &error)
    {
      std::cout << error.what ()[0] << typeid (error).name ()[0] << std::endl;
    }
}

int
main (int argc, char **argv, char **envp)
{
  seen = argv[argc - 1][0] + envp[0][0] + environ[0][1];
  setlocale (LC_ALL, "C.UTF-8");
  use_c_library ();
  use_cxx_library ();
  std::thread (use_c_library).join ();
  std::thread (use_cxx_library).join ();
}
