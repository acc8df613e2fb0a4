/* The pointers in a local struct that is passed to unchecked code.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_NESTED_H
#define PTSAN_NESTED_H

#include "ir.h"

namespace ptsan
{

class nested_pointers
{
public:
  /* Find such structs among the arguments of CALL, which are still tagged.  */
  explicit nested_pointers (gcall *call);

  /* Have the runtime see to them if the callee is unchecked.  Then either the
     arguments have become plain, or the call goes through the gate of the
     symbol GATED.  */
  void guard (const char *gated);

private:
  /* Arguments of one layout, from NUMBER on.  */
  struct group
  {
    unsigned number;
    uint64_t mask;
    std::vector<tree> tagged;
  };

  gcall *m_call;
  std::vector<group> m_groups;
};

} // namespace ptsan

#endif /* PTSAN_NESTED_H */
