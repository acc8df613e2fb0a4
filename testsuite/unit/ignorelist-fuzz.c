// sources: gcc-plugin/ignorelist.c
// flags: -U_GNU_SOURCE -fsanitize=undefined -fsanitize-undefined-trap-on-error
/* Random ignore lists mean what they were made to mean, a bad line is named,
   and a damaged list is accepted or refused without a crash.  */

#include "ignorelist.h"
#include "rule-files.h"

enum
{
  ROUNDS = 20000
};

static const char *const kinds[] = { "fun", "src", "mainfile", "global" };
static const char *const names[] = { "a", "ab", "b", "lib/b.c" };

/* Each pattern, with a bit for each of the names that it matches.  */
static const struct pattern
{
  const char *text;
  unsigned names;
} patterns[] = { { "a", 1 },     { "a*", 3 },        { "*", 15 },
                 { "?", 5 },     { "[ab]b", 2 },     { "{a,}b", 6 },
                 { "*/b.c", 8 }, { "{a,b}{,b}", 7 }, { "c", 0 } };

/* Make FILE, and set a bit of IGNORED[KIND] for each name that it ignores.  */
static void
make_list (struct rule_file *file, uint64_t *random, unsigned *ignored)
{
  static const char *const sections[][2]
      = { { "[thread]", "[a|b]" }, { "[*]", "[address | ptsan]" } };
  bool applies = true;
  begin_file (file, random);
  for (unsigned count = 1 + random_below (random, MAX_RULES); count--;)
    {
      if (random_below (random, 4) == 0)
        {
          applies = random_below (random, 2);
          put_line (file, random,
                    (const char *[]){ PICK (random, sections[applies]), 0 });
        }
      unsigned kind = random_below (random, COUNT_OF (kinds));
      const struct pattern *pattern = &PICK (random, patterns);
      bool sanitize = random_below (random, 3) == 0;
      put_line (file, random,
                (const char *[]){ kinds[kind], ":", pattern->text,
                                  sanitize ? "=" : 0, "sanitize", 0 });
      if (applies && sanitize)
        ignored[kind] &= ~pattern->names;
      else if (applies)
        ignored[kind] |= pattern->names;
    }
}

/* Parse FILE, and fill in IGNORED as make_list does.  Return the number of the
   line that is refused, or zero.  */
static unsigned
parse (const struct rule_file *file, unsigned *ignored)
{
  struct ignore_list list = { 0 };
  unsigned line;
  const char *problem = ignore_list_add (&list, file->text, file->size, &line);
  for (unsigned kind = 0; kind < COUNT_OF (kinds); kind++)
    {
      ignored[kind] = 0;
      for (unsigned name = 0; name < COUNT_OF (names); name++)
        if (ignore_list_matches (&list, kinds[kind], names[name]))
          ignored[kind] |= 1u << name;
    }
  ignore_list_clear (&list);
  return problem ? line : 0;
}

int
main (void)
{
  static const char *const bad_lines[] = { "main", "fun:", "[ptsan", "[" };
  uint64_t random = 1;
  unsigned refused = 0;
  for (unsigned round = 0; round < ROUNDS; round++)
    {
      struct rule_file file;
      unsigned meant[COUNT_OF (kinds)] = { 0 }, found[COUNT_OF (kinds)];
      make_list (&file, &random, meant);
      REQUIRE (parse (&file, found) == 0, "%s", file.text);
      REQUIRE (memcmp (meant, found, sizeof meant) == 0, "%s", file.text);

      struct rule_file bad = file;
      put_line (&bad, &random,
                (const char *[]){ PICK (&random, bad_lines), 0 });
      REQUIRE (parse (&bad, found) == bad.lines, "%s", bad.text);

      damage_file (&file, &random);
      unsigned line = parse (&file, found);
      REQUIRE (line <= file.size, "line %u in round %u", line, round);
      refused += line != 0;
    }
  REQUIRE (refused > ROUNDS / 10 && refused < ROUNDS * 9 / 10,
           "%u damaged lists were refused", refused);
  return 0;
}
