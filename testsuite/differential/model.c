/* An interpreter of random programs, which knows nothing of the plugin.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "program.h"

#include <limits.h>
#include <string.h>

enum
{
  MAX_ITERATIONS = 600
};

enum flow
{
  GO_ON,
  LEAVE_LOOP,
  STOP
};

struct machine
{
  const struct program *program;
  bool bounded;
  int iterations;
  long counters[MAX_DEPTH];
  uint8_t memory[MAX_OBJECTS][MAX_LENGTH * RECORD_SIZE];
  struct outcome outcome;
};

static long
convert (enum integer_type type, long value)
{
  switch (type)
    {
    case INT:
      return (int)value;
    case UNSIGNED:
      return (unsigned)value;
    case SHORT:
      return (short)value;
    case SIGNED_CHAR:
      return (signed char)value;
    case UNSIGNED_CHAR:
      return (unsigned char)value;
    default:
      return value;
    }
}

static bool
holds (const struct guard *guard, long counter)
{
  long operand = guard->operand.value;
  switch (guard->kind)
    {
    case EQUAL:
      return counter == operand;
    case BELOW:
      return counter < operand;
    case MULTIPLE:
      return counter % operand == 0;
    case BIT_SET:
      return operand >> (counter & 15) & 1;
    default:
      return true;
    }
}

static bool
continues (const struct loop *loop, long counter)
{
  long end = convert (loop->type, loop->end.value);
  bool less = loop->type == UNSIGNED_LONG
                  ? (unsigned long)counter < (unsigned long)end
                  : counter < end;
  switch (loop->test)
    {
    case LESS:
      return less;
    case AT_MOST:
      return less || counter == end;
    case GREATER:
      return !less && counter != end;
    case AT_LEAST:
      return !less;
    default:
      return counter != end;
    }
}

static long
index_of (const struct machine *m, const struct access *access, int depth)
{
  long index = access->offset.value;
  if (access->by_cursor)
    return index + m->counters[depth - 1];
  for (int i = 0; i < depth; i++)
    index += m->counters[i] * access->scales[i].value;
  return convert (access->index_type, convert (access->sum_type, index));
}

static enum flow
fault (struct machine *m)
{
  m->outcome.verdict = FAULTY;
  return STOP;
}

static enum flow
run_access (struct machine *m, const struct statement *s, int depth)
{
  static const int field_offsets[RECORD_FIELDS + 1] = { 0, 4, 6, 8, 12 };
  const struct object *object = &m->program->objects[s->object];
  struct outcome *outcome = &m->outcome;
  long index = index_of (m, &s->access, depth);
  if (index < outcome->lowest[s->object])
    outcome->lowest[s->object] = index;
  if (index > outcome->highest[s->object])
    outcome->highest[s->object] = index;
  if (!m->bounded)
    return GO_ON;
  index += object->origin;
  if (index < 0 || index >= object->length || outcome->freed[s->object])
    return fault (m);

  int size = object->element_size;
  uint8_t *place = &m->memory[s->object][index * size];
  if (size == RECORD_SIZE)
    {
      const int *field = &field_offsets[s->access.field];
      place += field[0];
      size = field[1] - field[0];
    }
  /* Every target is little-endian.  */
  uint64_t value = 0;
  memcpy (&value, place, size);
  if (s->access.action == READ)
    outcome->result += value;
  else
    {
      value = s->access.action == WRITE ? outcome->result : value + 1;
      memcpy (place, &value, size);
    }
  return GO_ON;
}

static enum flow run_block (struct machine *m, int first, int after,
                            int depth);

static enum flow
run_loop (struct machine *m, int position, int depth)
{
  const struct loop *loop = &m->program->statements[position].loop;
  long *counter = &m->counters[depth];
  long start = loop->triangular ? m->counters[depth - 1] : loop->start.value;
  for (*counter = convert (loop->type, start); continues (loop, *counter);
       *counter = convert (loop->type, *counter + loop->step.value))
    {
      if (++m->iterations > MAX_ITERATIONS)
        {
          m->outcome.verdict = ENDLESS;
          return STOP;
        }
      enum flow flow = run_block (m, position + 1, loop->after, depth + 1);
      if (flow != GO_ON)
        return flow == STOP ? STOP : GO_ON;
    }
  return GO_ON;
}

static enum flow
run_statement (struct machine *m, int position, int depth)
{
  const struct statement *s = &m->program->statements[position];
  if (!holds (&s->guard, depth ? m->counters[depth - 1] : 0))
    return GO_ON;
  switch (s->kind)
    {
    case ACCESS:
      return run_access (m, s, depth);
    case LOOP:
      return run_loop (m, position, depth);
    case BREAK:
      return LEAVE_LOOP;
    case RETURN:
      return STOP;
    case FREE:
      if (m->bounded && m->outcome.freed[s->object])
        return fault (m);
      m->outcome.freed[s->object] = true;
      return GO_ON;
    default:
      return GO_ON;
    }
}

static enum flow
run_block (struct machine *m, int first, int after, int depth)
{
  enum flow flow = GO_ON;
  for (int i = first; i < after && flow == GO_ON;)
    {
      const struct statement *s = &m->program->statements[i];
      flow = run_statement (m, i, depth);
      i = s->kind == LOOP ? s->loop.after : i + 1;
    }
  return flow;
}

struct outcome
model (const struct program *program, bool bounded)
{
  struct machine m = { .program = program, .bounded = bounded };
  for (int n = 0; n < MAX_OBJECTS; n++)
    {
      m.outcome.lowest[n] = LONG_MAX;
      m.outcome.highest[n] = LONG_MIN;
      for (size_t i = 0; i < sizeof m.memory[n]; i++)
        m.memory[n][i] = i * 7 + 1;
    }
  run_block (&m, 0, program->statement_count, 0);

  for (int n = 0; bounded && n < program->object_count; n++)
    if (!m.outcome.freed[n])
      {
        const struct object *object = &program->objects[n];
        uint64_t sum = 0;
        for (long i = 0; i < object->length * object->element_size; i++)
          sum = sum * 31 + m.memory[n][i];
        m.outcome.result += sum;
      }
  return m.outcome;
}
