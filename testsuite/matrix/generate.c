/* Write a batch of every combination of an error's traits.  Each faulty
   program has a twin that differs only in being correct.  With the argument
   "member-ids", write instead those that need that switch.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (int)(sizeof (array) / sizeof *(array))

enum storage
{
  HEAP,
  STACK,
  GLOBAL
};
enum relation
{
  OTHER_OBJECT,
  NO_OBJECT,
  SAME_OBJECT
};
enum reach
{
  LINEAR,
  NON_LINEAR,
  WIDER_TYPE
};
enum route
{
  DIRECT,
  LIBC,
  STORED
};

static const char *const storages[] = { "heap", "stack", "global" };
static const char *const relations[] = { "other", "none", "same" };
static const char *const reaches[] = { "linear", "jump", "wider" };
static const char *const routes[] = { "direct", "libc", "stored" };
static const char *const directions[] = { "over", "under" };
static const char *const actions[] = { "read", "write" };

struct access
{
  enum route route;
  bool write;
};

struct overflow
{
  enum storage origin, target;
  enum relation relation;
  enum reach reach;
  bool under;
  struct access access;
};

/* The rows of the table, which follows the programs.  */
static FILE *rows;

/* Start the program NAME, or its twin.  */
static void
begin (const char *name, bool faulty, const char *kind)
{
  static int count;
  printf ("\n/* %s */\nstatic unsigned long\nprogram_%d (void)\n{\n", name,
          ++count);
  if (faulty)
    fprintf (rows, "  { \"%s\", program_%d, \" %s \", 0 },\n", name, count,
             kind);
  else
    fprintf (rows, "  { \"%s-twin\", program_%d, 0, 0 },\n", name, count);
}

static void
end (void)
{
  puts ("  return 0;\n}");
}

/* Declare NAME, which is SIZE chars or else a struct holder. */
static void
declare (enum storage storage, const char *name, bool holder)
{
  const char *type = holder ? "struct holder" : "char";
  if (storage == HEAP)
    printf ("  %s *%s = malloc (%s);\n", type, name,
            holder ? "sizeof (struct holder)" : "SIZE");
  else
    printf ("  %s%s %s%s;\n", storage == GLOBAL ? "static " : "", type, name,
            holder ? "" : "[SIZE]");
  printf ("  use (%s%s);\n", storage == HEAP ? "" : "&", name);
}

/* Touch one TYPE at the byte OFFSET of ARRAY.  */
static void
touch (struct access access, const char *array, const char *offset,
       const char *type)
{
  if (access.route == STORED)
    array = "stored";
  if (access.route == LIBC)
    printf (access.write
                ? "  memcpy (%s + %s, outside, hide (sizeof (%s)));\n"
                : "  memcpy (outside, %s + %s, hide (sizeof (%s)));\n",
            array, offset, type);
  else if (strcmp (type, "char") == 0)
    printf (access.write ? "  %s[%s] = 1;\n" : "  sink = %s[%s];\n", array,
            offset);
  else
    printf (access.write ? "  *(%s *) (%s + %s) = 1;\n"
                         : "  sink = *(%s *) (%s + %s);\n",
            type, array, offset);
}

/* The offset at which a faulty access begins, if it is not to the next
   byte.  */
static const char *
far_offset (const struct overflow *o)
{
  if (o->relation == OTHER_OBJECT)
    return o->under ? "distance (a, b)" : "distance (a, b) + SIZE / 2";
  if (o->relation == NO_OBJECT)
    return o->under ? "-FAR" : "FAR";
  return o->under ? "-SIZE / 2" : "SIZE + SIZE / 2";
}

static void
write_reach (const struct overflow *o, const char *array, bool faulty)
{
  if (o->reach == LINEAR)
    {
      printf (
          o->under
              ? "  for (long i = SIZE - 1, n = hide (-%d); i >= n; i--)\n  "
              : "  for (long i = 0, n = hide (SIZE + %d); i < n; i++)\n  ",
          faulty);
      touch (o->access, array, "i", "char");
    }
  else if (o->reach == WIDER_TYPE && o->relation != OTHER_OBJECT)
    {
      printf (o->under ? "  long i = hide (-%d);\n"
                       : "  long i = hide (SIZE - sizeof (wide) + %d);\n",
              faulty);
      touch (o->access, array, "i", "wide");
    }
  else
    {
      printf ("  long i = hide (%s);\n", faulty     ? far_offset (o)
                                         : o->under ? "0"
                                                    : "SIZE - sizeof (wide)");
      touch (o->access, array, "i", o->reach == WIDER_TYPE ? "wide" : "char");
    }
}

static void
write_overflow (const struct overflow *o, bool faulty)
{
  char name[96], kind[32];
  bool member = o->relation == SAME_OBJECT;
  const char *array = !member             ? "a"
                      : o->origin == HEAP ? "a->middle"
                                          : "a.middle";
  snprintf (name, sizeof name, "%s-%s-%s-%s-%s-%s-%s", storages[o->origin],
            relations[o->relation], storages[o->target], reaches[o->reach],
            directions[o->under], actions[o->access.write],
            routes[o->access.route]);
  snprintf (kind, sizeof kind, "%s-buffer-overflow", storages[o->origin]);
  begin (name, faulty, member ? "intra-object-overflow" : kind);
  if (o->relation == OTHER_OBJECT && o->under)
    declare (o->target, "b", false);
  declare (o->origin, "a", member);
  if (o->relation == OTHER_OBJECT && !o->under)
    declare (o->target, "b", false);
  if (o->access.route == STORED)
    printf ("  stored = %s;\n", array);
  write_reach (o, array, faulty);
  puts (o->origin == HEAP ? "  use (a);" : "  use (&a);");
  end ();
}

/* Take one of COUNT choices off *NUMBER.  */
static int
take (int *number, int count)
{
  int choice = *number % count;
  *number /= count;
  return choice;
}

static struct access
take_access (int *number)
{
  enum route route = take (number, COUNT (routes));
  return (struct access){ route, take (number, COUNT (actions)) };
}

static void
write_overflows (bool member_ids)
{
  for (int combination = 0;; combination++)
    {
      int rest = combination;
      struct overflow o;
      o.access = take_access (&rest);
      o.under = take (&rest, COUNT (directions));
      o.reach = take (&rest, COUNT (reaches));
      o.relation = take (&rest, COUNT (relations));
      o.target = take (&rest, COUNT (storages));
      o.origin = take (&rest, COUNT (storages));
      if (rest)
        return;
      /* Only a jump to another object can end in other storage.  */
      bool jumps = o.relation == OTHER_OBJECT && o.reach != LINEAR;
      bool needs_ids = o.relation == SAME_OBJECT && o.access.route == STORED;
      if ((jumps || o.target == o.origin) && needs_ids == member_ids)
        for (int faulty = 0; faulty < 2; faulty++)
          write_overflow (&o, faulty);
    }
}

static void
write_use_after_free (struct access access, bool reused, bool faulty)
{
  char name[96];
  snprintf (name, sizeof name, "freed-%s-%s-%s", reused ? "reused" : "idle",
            actions[access.write], routes[access.route]);
  begin (name, faulty, "heap-use-after-free");
  declare (HEAP, "a", false);
  puts (faulty ? "  stored = a;\n  free (a);" : "  stored = a;");
  if (reused)
    declare (HEAP, "b", false);
  touch (access, "a", "1", "char");
  puts ("  use (outside);");
  end ();
}

/* A direct use has the pointer as a result; a stored one finds it in memory.
 */
static void
write_use_after_return (struct access access, bool reused, bool faulty)
{
  char name[96];
  snprintf (name, sizeof name, "returned-%s-%s-%s", reused ? "reused" : "idle",
            actions[access.write], routes[access.route]);
  begin (name, faulty, "stack-use-after-return");
  printf ("  char *a = leak (%d);\n", faulty);
  if (reused)
    printf ("  return %s_%s_in_new_frame (a);\n", routes[access.route],
            actions[access.write]);
  else
    touch (access, "a", "1", "char");
  end ();
}

/* Write a function that makes ACCESS while its own array lies where that of
   "leak" did.  */
static void
write_new_frame (struct access access)
{
  printf ("\nstatic __attribute__ ((noipa)) unsigned long\n%s_%s_in_new_frame "
          "(char *a)\n{\n",
          routes[access.route], actions[access.write]);
  declare (STACK, "b", false);
  touch (access, "a", "1", "char");
  puts ("  use (b);");
  end ();
}

static void
write_stale_uses (void)
{
  for (int combination = 0; combination < COUNT (routes) * COUNT (actions);
       combination++)
    {
      int rest = combination;
      struct access access = take_access (&rest);
      write_new_frame (access);
      for (int reused = 0; reused < 2; reused++)
        for (int faulty = 0; faulty < 2; faulty++)
          {
            write_use_after_free (access, reused, faulty);
            write_use_after_return (access, reused, faulty);
          }
    }
}

/* Release POINTER in the way that ROUTE stands for.  */
static void
release (enum route route, const char *pointer)
{
  static const char *const forms[]
      = { [DIRECT] = "  free (%s);\n",
          [LIBC] = "  use (realloc (%s, 2 * SIZE));\n",
          [STORED] = "  stored = %s;\n  free (stored);\n" };
  printf (forms[route], pointer);
}

static void
write_frees (enum route route, bool faulty)
{
  char name[96];
  for (int reused = 0; reused < 2; reused++)
    {
      snprintf (name, sizeof name, "double-free-%s-%s",
                reused ? "reused" : "idle", routes[route]);
      begin (name, faulty, "double-free");
      declare (HEAP, "a", false);
      if (faulty)
        puts ("  free (a);");
      if (reused)
        declare (HEAP, "b", false);
      release (route, "a");
      end ();
    }
  for (int storage = 0; storage < COUNT (storages); storage++)
    {
      snprintf (name, sizeof name, "bad-free-%s-%s", storages[storage],
                routes[route]);
      begin (name, faulty, "bad-free");
      declare (faulty ? storage : HEAP, "a", false);
      release (route, faulty && storage == HEAP ? "a + 16" : "a");
      end ();
    }
}

int
main (int argc, char **argv)
{
  bool member_ids = argc > 1 && strcmp (argv[1], "member-ids") == 0;
  char *table;
  size_t size;
  rows = open_memstream (&table, &size);
  if (!rows)
    return EXIT_FAILURE;

  puts ("#include \"support.h\"");
  write_overflows (member_ids);
  if (!member_ids)
    {
      write_stale_uses ();
      for (int route = 0; route < COUNT (routes); route++)
        for (int faulty = 0; faulty < 2; faulty++)
          write_frees (route, faulty);
    }

  fclose (rows);
  printf ("\nconst struct batch_row batch_rows[] = {\n%s  { 0 }\n};\n", table);
  free (table);
  return EXIT_SUCCESS;
}
