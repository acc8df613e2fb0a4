/* PTSAN_OPTIONS and suppression files, on copies of this program that err.
   SPDX-License-Identifier: GPL-3.0-or-later  */

// flags: -lptsan
// target: x86_64

#include "runtime.h"

static const char *options, *mode_name;

/* The copy frees a block twice, in strict mode if MODE says so.  */
__attribute__ ((noipa)) static int
misbehave (const char *mode)
{
  static const uint8_t strict = PTSAN_MODE_STRICT;
  if (strcmp (mode, "strict") == 0)
    PTSAN_REGISTER_MODULE (
        &(struct ptsan_module){ .modes = &strict, .modes_end = &strict + 1 });
  void *block = __ptsan_malloc (1);
  fprintf (stderr, "ID %u\n", ID (block));
  __ptsan_free (block);
  __ptsan_free (block);
  return 0;
}

__attribute__ ((visibility ("default"))) const char *
__ptsan_default_options (void)
{
  return "exitcode=3";
}

static void
start_copy (void)
{
  setenv ("PTSAN_OPTIONS", options, 1);
  execl ("/proc/self/exe", "copy", mode_name, NULL);
  abort ();
}

static const char *
run (const char *mode, const char *with_options, int status)
{
  mode_name = mode;
  options = with_options;
  return stderr_of (start_copy, status);
}

static void
expect (const char *with_options, int status, const char *part)
{
  const char *text = run ("default", with_options, status);
  REQUIRE_TEXT (text, part);
}

static void
test_options (void)
{
  expect ("", 3, "double-free");
  expect (" exitcode='42',symbolize=no\n", 42, "+0x");
  expect ("halt_on_error=0", 0, "double-free");
  expect ("color=always", 3, "\033[1;31m==");
  expect ("help=1", 3, "  malloc_context_size\n");
  expect ("halt_on_error=0:print_stats=1", 0, "objects without an ID: 0\n");
  expect ("log_path=no/such/folder", 3, "cannot write to log_path");
  REQUIRE (!strstr (run ("default", "log_path=log", 3), "ERROR"), "a log");

  expect ("exit_code=1", 1, "unknown option 'exit_code'");
  expect ("exitcode", 1, "exitcode needs '=' and a value");
  expect ("exitcode=256", 1, "from 0 to 255, not '256'");
  expect ("seed=99999999999999999999", 1, "seed must be a number");
  expect ("symbolize=maybe", 1, "symbolize must be 0 or 1, not 'maybe'");
  expect ("log_path='x", 1, "lacks its closing quote");

  const char *text = run ("strict", "halt_on_error=0:exitcode=0", 3);
  REQUIRE_TEXT (text, "halt_on_error is ignored in strict mode");
}

static unsigned
id_with_seed (unsigned seed)
{
  char text[64];
  snprintf (text, sizeof text, "seed=%u:symbolize=0", seed);
  return atoi (run ("default", text, 3) + strlen ("ID "));
}

static void
test_seeds (void)
{
  unsigned first = id_with_seed (1), different = 0;
  REQUIRE (first && id_with_seed (1) == first, "a seed fixes the IDs");
  for (unsigned seed = 2; seed < 10; seed++)
    different += id_with_seed (seed) != first;
  REQUIRE (different >= 7, "only %u seeds of 8 give another ID", different);
}

static void
write_suppressions (const char *text, size_t size)
{
  FILE *file = fopen ("suppressions", "w");
  REQUIRE (file && fwrite (text, 1, size, file) == size && !fclose (file),
           "writing a file");
}

static void
expect_with_file (const char *text, int status, const char *part)
{
  write_suppressions (text, strlen (text));
  expect ("suppressions=suppressions", status, part);
}

static void
test_suppressions (void)
{
  expect_with_file ("double-free:misbehave", 0, "ID");
  expect_with_file ("\xef\xbb\xbf# Why.\r\n\r\n *-free : mis*ve \r\n", 0,
                    "ID");
  expect_with_file ("bad-free:x\n*:unit/runtime-options.c\n", 0, "ID");
  expect_with_file ("bad-free:misbehave\ndouble-free:behave\n", 3, "ERROR");
  expect_with_file ("\n\nmisbehave\n", 1, "suppressions:3: a suppression is");
  expect_with_file ("leak:main", 1, ":1: 'leak' is not a kind of report");
  expect_with_file ("bad-free: ", 1, ":1: the pattern is missing");
  expect ("suppressions=absent", 1, "cannot read the suppressions in absent");
}

static void
start_copy_and_wait (void)
{
  int status;
  if (fork () == 0)
    start_copy ();
  wait (&status);
  _exit (WIFEXITED (status) ? 0 : 1);
}

/* Random files and option strings are accepted or refused, but never crash. */
static void
fuzz (void)
{
  static const char *const words[]
      = { "*", ":", "\n", "\r", " ", "#",    "=",     "'",       "\"",
          ",", "1", "x",  "-",  "",  "seed", "color", "bad-free" };
  uint64_t random = 3;
  for (int round = 0; round < 200; round++)
    {
      char text[256] = "symbolize=0:", *noise = text + strlen (text);
      for (unsigned count = random_below (&random, 12); count > 0; count--)
        strcat (noise,
                words[random_below (&random, sizeof words / sizeof *words)]);
      write_suppressions (noise, strlen (noise));
      options = round % 2 ? text : "symbolize=0:suppressions=suppressions";
      stderr_of (start_copy_and_wait, 0);
    }
}

int
main (int argc, char **argv)
{
  if (argc > 1)
    return misbehave (argv[1]);
  test_options ();
  test_seeds ();
  test_suppressions ();
  fuzz ();
  return 0;
}
