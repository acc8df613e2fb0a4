// The argument vector ends with its null pointer.
// expect: global-buffer-overflow
int
main (int argc, char **argv)
{
  return argv[argc + 1] != 0; // BAD
}
