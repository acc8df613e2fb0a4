/* Choose a random program.  The statements come first.  Each object is then
   cut to the indexes that they use, or to one element less, so that most
   programs are a single element away from the other verdict.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "program.h"
#include "unit.h"

static uint64_t state;

static long
between (long low, long high)
{
  return low + random_below (&state, high - low + 1);
}

static bool
one_in (int count)
{
  return between (1, count) == 1;
}

static struct number
number (long value)
{
  return (struct number){ value, one_in (2) };
}

/* Mostly one; else small, of either sign, or zero.  */
static struct number
choose_scale (void)
{
  return one_in (2) ? (struct number){ 1, false } : number (between (-3, 4));
}

static struct guard
choose_guard (void)
{
  struct guard guard = { between (EQUAL, GUARD_KINDS - 1), { 0, false } };
  if (guard.kind == BIT_SET)
    guard.operand = (struct number){ between (0, 0xffff), true };
  else if (guard.kind == MULTIPLE)
    guard.operand.value = between (2, 5);
  else
    guard.operand = number (between (0, 12));
  return guard;
}

static void
choose_access (struct statement *s, const struct statement *parent)
{
  struct access *access = &s->access;
  s->kind = ACCESS;
  access->action = between (READ, UPDATE);
  access->field = between (0, RECORD_FIELDS - 1);
  access->by_cursor = parent && parent->loop.has_cursor
                      && parent->object == s->object && !one_in (4);
  access->sum_type = between (INT, UNSIGNED_LONG);
  access->index_type
      = one_in (4) ? between (0, INTEGER_TYPES - 1) : access->sum_type;
  for (int i = 0; i < MAX_DEPTH; i++)
    access->scales[i] = choose_scale ();
  access->offset.value = between (one_in (4) ? -3 : 0, parent ? 3 : 9);
  access->offset.hidden = one_in (4);
}

static void
choose_loop (struct loop *loop, int depth)
{
  /* These bring the narrow types to where they wrap.  */
  static const long starts[] = { -4, 120, 248 };
  long step = one_in (2) ? 1 : between (2, 4);
  long low = one_in (8) ? starts[between (0, 2)] : between (0, 3);
  long high = low + between (0, depth ? 7 : 20) * step;
  bool downward = one_in (3);
  loop->has_cursor = one_in (4);
  loop->type = loop->has_cursor ? LONG
                                : between (0, one_in (2) ? UNSIGNED_LONG
                                                         : INTEGER_TYPES - 1);
  loop->triangular = depth && !downward && one_in (5);
  if (one_in (4) && !loop->triangular)
    loop->test = UNEQUAL;
  else
    {
      loop->test
          = downward ? between (GREATER, AT_LEAST) : between (LESS, AT_MOST);
      high += between (-1, 2);
    }
  loop->start = number (downward ? high : low);
  loop->end = number (downward ? low : high);
  loop->step.value = downward ? -step : step;
  loop->step.hidden = one_in (4);
}

static void
choose_block (struct program *program, const struct statement *parent,
              int depth)
{
  for (long count = between (1, depth ? 3 : 4);
       count > 0 && program->statement_count < MAX_STATEMENTS; count--)
    {
      struct statement *s = &program->statements[program->statement_count++];
      s->object = between (0, program->object_count - 1);
      if (one_in (4))
        s->guard = choose_guard ();
      if (depth < MAX_DEPTH && program->statement_count < 6
          && one_in (depth ? 6 : 2))
        {
          s->kind = LOOP;
          choose_loop (&s->loop, depth);
          choose_block (program, s, depth + 1);
          s->loop.after = program->statement_count;
        }
      else if (program->objects[s->object].storage == HEAP && one_in (7))
        {
          s->kind = FREE;
          s->route = between (0, FREE_ROUTES - 1);
          if (depth)
            s->guard = choose_guard ();
        }
      else if (depth && one_in (8))
        {
          s->kind = one_in (3) ? RETURN : BREAK;
          s->guard = choose_guard ();
        }
      else if (one_in (16))
        s->kind = CALL;
      else
        choose_access (s, parent);
    }
}

/* Size OBJECT for the indexes from LOWEST to HIGHEST.  */
static void
fit (struct object *object, long lowest, long highest)
{
  if (lowest > highest || lowest <= -MAX_LENGTH || highest >= 2 * MAX_LENGTH
      || highest - lowest >= MAX_LENGTH)
    {
      object->length = between (1, 40);
      return;
    }
  object->origin = -lowest;
  object->length = highest - lowest + 1;
  if (object->length > 1 && one_in (3))
    {
      object->length--;
      object->origin -= one_in (3);
    }
}

/* Fill PROGRAM, and return whether it is of use: it ends, and it touches
   memory.  */
static bool
choose_program (struct program *program)
{
  static const int element_sizes[] = { 1, 2, 4, 8, RECORD_SIZE };
  *program = (struct program){ .object_count = between (1, MAX_OBJECTS) };
  program->separate = one_in (2);
  for (int n = 0; n < program->object_count; n++)
    {
      program->objects[n].storage = one_in (4) ? HEAP : between (HEAP, GLOBAL);
      program->objects[n].element_size = element_sizes[between (0, 4)];
    }
  choose_block (program, NULL, 0);

  struct outcome reach = model (program, false);
  for (int n = 0; n < program->object_count; n++)
    fit (&program->objects[n], reach.lowest[n], reach.highest[n]);
  return reach.verdict != ENDLESS && reach.lowest[0] <= reach.highest[0];
}

struct outcome
generate (struct program *program, uint64_t seed)
{
  /* Neighbouring seeds start far apart.  */
  state = seed * 0x9e3779b97f4a7c15u;
  state ^= state >> 29;
  while (!choose_program (program))
    continue;
  struct outcome outcome = model (program, true);
  /* If an error is missed, the final digest must not draw a report instead. */
  struct outcome whole = model (program, false);
  for (int n = 0; n < program->object_count; n++)
    program->objects[n].freed = whole.freed[n];
  return outcome;
}
