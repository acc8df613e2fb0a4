// What dl_iterate_phdr shows its callback has its own bounds.
// expect: stack-buffer-overflow
// stderr: 0 bytes after
#define _GNU_SOURCE
#include <link.h>

static int
look (struct dl_phdr_info *module, size_t size, void *cookie)
{
  const volatile char *bytes = (const char *)module;
  *(char *)cookie = bytes[size - 1];
  return bytes[size]; // BAD
}

int
main (void)
{
  char last;
  return dl_iterate_phdr (look, &last);
}
