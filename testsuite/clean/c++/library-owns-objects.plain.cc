#include "library-owns-objects.h"

registry::~registry () = default;

size_t
registry::grow ()
{
  size_t sum = buffer.data == buffer.inside;
  for (int member : boxed->members)
    sum += member;
  for (group *each : { shared.get (), owned.get (), &several[1] })
    {
      each->members.insert ({ 3, 1, 2 });
      each->name.append (40, 'x');
      for (int member : each->members)
        sum += member * each->name.size ();
    }
  return sum;
}
