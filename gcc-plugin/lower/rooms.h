/* Sharing bounds loads.  The room of a pointer is the number of bytes that
   follow it in its object.  Once it is known, any access at or after that
   pointer needs one comparison, until the epoch ends.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_ROOMS_H
#define PTSAN_ROOMS_H

#include "analysis/epochs.h"

namespace ptsan
{

/* A place that finds, or is given, the room of one pointer in one epoch.  */
struct room_site
{
  basic_block bb;
  /* The site whose room this one uses, if it need not find its own.  */
  const room_site *provider;
  /* Whether it is the provider of another.  */
  bool provides;
  /* A signed word, once there is one.  Zero or less means "ask again".  */
  tree room;
};

class room_network
{
public:
  explicit room_network (const epochs &when) : m_epochs (when) {}

  /* Note that a check in BB wants the room of ANCHOR in EPOCH.  Checks must
     come in dominator order.  OWN_ID says that the ID in ANCHOR will do.  */
  room_site *add_check (basic_block bb, tree anchor, epochs::epoch epoch,
                        bool own_id);

  /* Decide who provides for whom, and which rooms are carried through the
     places where paths meet.  */
  void plan ();

  /* Once each site that provides has its room, complete those paths.  */
  void finish ();

private:
  struct state;

  /* What one edge brings to a state: the room of FROM less SHIFT.  */
  struct input
  {
    edge path;
    tree pointer;
    state *from;
    HOST_WIDE_INT shift;
    room_site *provider;
  };

  /* One pointer in one epoch.  */
  struct state
  {
    tree anchor;
    epochs::epoch epoch;
    unsigned number;
    bool own_id;
    /* The checks that no other dominates.  */
    std::vector<room_site *> leaders;
    /* Where a PHI could give the room, or with a null block.  */
    room_site merged;
    std::vector<input> inputs;
  };

  state *state_of (tree anchor, epochs::epoch epoch);
  basic_block birthplace (const state &node) const;
  void add_inputs (state &node);
  std::unique_ptr<bool[]> choose_merged () const;

  const epochs &m_epochs;
  std::deque<state> m_states;
  std::deque<room_site> m_sites;
  std::map<std::pair<tree, epochs::epoch>, state *> m_index;
};

} // namespace ptsan

#endif /* PTSAN_ROOMS_H */
