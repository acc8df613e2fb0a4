/* An iterator that is only followed needs no ID, though what it yields is used
   after its end.  */
// dump: ptsan_early 0 ^ptsan: hid an address
// dump: ptsan_check 0 ^ptsan: ID for variable

#include <deque>
#include <vector>

int
ends (std::vector<int> &vector, std::deque<int> &deque)
{
  return vector.front () + vector.back () + deque.front ();
}
