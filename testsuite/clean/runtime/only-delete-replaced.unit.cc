#include <cstdlib>

int deletions;

void
operator delete (void *block) noexcept
{
  deletions++;
  std::free (block);
}
