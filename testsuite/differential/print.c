/* Write a random program as C.  Its objects are a0 and a1, its counters i0
   and i1, and its cursors p0 and p1.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "program.h"

#include <stdio.h>

static const char *const type_names[INTEGER_TYPES]
    = { [INT] = "int",
        [LONG] = "long",
        [UNSIGNED] = "unsigned",
        [UNSIGNED_LONG] = "unsigned long",
        [SHORT] = "short",
        [SIGNED_CHAR] = "signed char",
        [UNSIGNED_CHAR] = "unsigned char" };

static const char *
element_type (const struct object *object)
{
  static const char *const names[] = { [1] = "uint8_t",
                                       [2] = "uint16_t",
                                       [4] = "uint32_t",
                                       [8] = "uint64_t",
                                       [RECORD_SIZE] = "struct record" };
  return names[object->element_size];
}

static void
print_number (const char *before, struct number number, const char *after)
{
  printf (number.hidden ? "%shide (%ld)%s" : "%s%ldL%s", before, number.value,
          after);
}

static void
print_guard (const struct guard *guard, int depth)
{
  if (guard->kind == ALWAYS)
    return;
  char counter[32] = "0L";
  if (depth)
    snprintf (counter, sizeof counter, "(long) i%d", depth - 1);
  if (guard->kind == BIT_SET)
    {
      print_number ("if (", guard->operand, " >> ");
      printf ("(%s & 15) & 1) ", counter);
      return;
    }
  printf ("if (%s", counter);
  if (guard->kind == MULTIPLE)
    print_number (" % ", guard->operand, " == 0) ");
  else
    print_number (guard->kind == EQUAL ? " == " : " < ", guard->operand, ") ");
}

static void
print_index (const struct access *access, int depth)
{
  const char *type = type_names[access->sum_type];
  printf ("(%s) (", type_names[access->index_type]);
  for (int i = 0; i < depth; i++)
    {
      printf ("(%s) i%d * (%s)", type, i, type);
      print_number (" ", access->scales[i], " + ");
    }
  printf ("(%s)", type);
  print_number (" ", access->offset, ")");
}

static void
print_access (const struct object *object, const struct statement *s,
              int depth)
{
  const struct access *access = &s->access;
  if (access->action == READ)
    printf ("sum += ");
  if (access->by_cursor)
    {
      printf ("p%d", depth - 1);
      print_number ("[", access->offset, "");
    }
  else
    {
      printf (object->origin ? "a%d[%ldL + " : "a%d[", s->object,
              object->origin);
      print_index (access, depth);
    }
  printf (object->element_size == RECORD_SIZE ? "].f%d" : "]", access->field);
  puts (access->action == READ    ? ";"
        : access->action == WRITE ? " = sum;"
                                  : "++;");
}

static void
print_loop_head (const struct object *object, const struct statement *s,
                 int depth)
{
  static const char *const tests[] = { [LESS] = "<",
                                       [AT_MOST] = "<=",
                                       [GREATER] = ">",
                                       [AT_LEAST] = ">=",
                                       [UNEQUAL] = "!=" };
  const struct loop *loop = &s->loop;
  char name[16], prefix[48];
  snprintf (name, sizeof name, "%c%d", loop->has_cursor ? 'p' : 'i', depth);
  if (loop->has_cursor)
    {
      snprintf (prefix, sizeof prefix, "a%d + %ldL + ", s->object,
                object->origin);
      printf ("for (%s *%s = %s", element_type (object), name, prefix);
    }
  else
    {
      snprintf (prefix, sizeof prefix, "(%s) ", type_names[loop->type]);
      printf ("for (%s %s = ", type_names[loop->type], name);
    }
  if (loop->triangular)
    printf ("(long) i%d", depth - 1);
  else
    print_number ("", loop->start, "");
  printf ("; %s %s ", name, tests[loop->test]);
  print_number (prefix, loop->end, "; ");
  printf ("%s += (int)", name);
  print_number (" ", loop->step, ") {\n");
  if (loop->has_cursor)
    printf ("%*slong i%d = %s - a%d - %ldL;\n", 2 * depth + 4, "", depth, name,
            s->object, object->origin);
}

static void
print_block (const struct program *program, int first, int after, int depth)
{
  static const char *const routes[] = {
    [DIRECTLY] = "free", [IN_CALLEE] = "release", [BY_POINTER] = "releaser"
  };
  for (int i = first; i < after; i++)
    {
      const struct statement *s = &program->statements[i];
      const struct object *object = &program->objects[s->object];
      printf ("%*s", 2 * depth + 2, "");
      print_guard (&s->guard, depth);
      switch (s->kind)
        {
        case ACCESS:
          print_access (object, s, depth);
          break;
        case LOOP:
          print_loop_head (object, s, depth);
          print_block (program, i + 1, s->loop.after, depth + 1);
          printf ("%*s}\n", 2 * depth + 2, "");
          i = s->loop.after - 1;
          break;
        case BREAK:
          puts ("break;");
          break;
        case RETURN:
          puts ("goto done;");
          break;
        case CALL:
          puts ("harmless ();");
          break;
        case FREE:
          printf ("{ KEEP (a%d); %s (a%d); }\n", s->object, routes[s->route],
                  s->object);
          break;
        }
    }
}

static void
print_statements (const struct program *program)
{
  puts ("  uint64_t sum = 0;");
  print_block (program, 0, program->statement_count, 0);
  puts ("done:");
  for (int n = 0; n < program->object_count; n++)
    printf ("  KEEP (a%d);\n", n);
}

static void
print_object (const struct object *object, int n)
{
  long size = object->length * object->element_size;
  if (object->storage == HEAP)
    printf ("  %s *a%d = malloc (%ld);\n", element_type (object), n, size);
  else
    printf ("  %s%s a%d[%ld];\n", object->storage == GLOBAL ? "static " : "",
            element_type (object), n, object->length);
  printf ("  fill (a%d, %ld);\n", n, size);
}

void
print_program (const struct program *program, unsigned long seed)
{
  if (program->separate)
    {
      printf ("\nstatic __attribute__ ((noipa)) uint64_t\nkernel_%lu (", seed);
      for (int n = 0; n < program->object_count; n++)
        printf ("%s%s *a%d", n ? ", " : "",
                element_type (&program->objects[n]), n);
      puts (")\n{");
      print_statements (program);
      puts ("  return sum;\n}");
    }

  printf ("\nstatic unsigned long\nprogram_%lu (void)\n{\n", seed);
  for (int n = 0; n < program->object_count; n++)
    print_object (&program->objects[n], n);
  if (program->separate)
    printf ("  uint64_t sum = kernel_%lu (a0%s);\n", seed,
            program->object_count > 1 ? ", a1" : "");
  else
    print_statements (program);
  for (int n = 0; n < program->object_count; n++)
    {
      const struct object *object = &program->objects[n];
      if (!object->freed)
        printf ("  sum += digest (a%d, %ld);\n", n,
                object->length * object->element_size);
    }
  puts ("  return sum;\n}");
}
