/* The pointers in the views and string iterators that a call passes by value.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_VIEWS_H
#define PTSAN_VIEWS_H

#include "ir.h"

namespace ptsan
{

class view_arguments
{
public:
  /* Make CALL pass copies, and load their pointers ahead of it.  */
  explicit view_arguments (gcall *call);

  /* Where those pointers are kept, for the caller to replace them.  */
  std::vector<tree *> places ();

  /* Store them in the copies, just before the call.  */
  void store ();

private:
  struct member
  {
    tree ref, value;
  };

  void unpack (tree &argument);

  gcall *m_call;
  std::vector<member> m_members;
};

} // namespace ptsan

#endif /* PTSAN_VIEWS_H */
