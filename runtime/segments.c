/* The loaded segments of executables and shared libraries.
   SPDX-License-Identifier: MIT  */

#include "segments.h"

#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

/* A question about one address, and its answers.  */
struct search
{
  uint64_t address;
  struct ptsan_range extent;
  struct ptsan_window window; /* Pages around it with one protection.  */
};

static int
protection_of (const ElfW (Phdr) * segment)
{
  return (segment->p_flags & PF_R ? PROT_READ : 0)
         | (segment->p_flags & PF_W ? PROT_WRITE : 0)
         | (segment->p_flags & PF_X ? PROT_EXEC : 0);
}

/* Narrow SEARCH's window to the inside or to one side of the pages that were
   made read-only after relocation.  */
static void
apply_relro (struct search *search, struct ptsan_range relro)
{
  struct ptsan_range *pages = &search->window.pages;
  if (ptsan_range_has (relro, search->address))
    {
      *pages = relro;
      search->window.protection = PROT_READ;
    }
  else if (search->address >= relro.end && pages->start < relro.end)
    pages->start = relro.end;
  else if (search->address < relro.start && pages->end > relro.start)
    pages->end = relro.start;
}

static int
search_module (struct dl_phdr_info *module, size_t size, void *argument)
{
  (void)size;
  struct search *search = argument;
  uint64_t page = getpagesize ();
  struct ptsan_range extent = { UINT64_MAX, 0 }, relro = { 0, 0 };
  bool found = false;
  for (unsigned i = 0; i < module->dlpi_phnum; i++)
    {
      const ElfW (Phdr) *segment = &module->dlpi_phdr[i];
      uint64_t start = module->dlpi_addr + segment->p_vaddr;
      uint64_t end = start + segment->p_memsz;
      if (segment->p_type == PT_GNU_RELRO)
        relro = (struct ptsan_range){ start & -page, end & -page };
      if (segment->p_type != PT_LOAD)
        continue;
      extent.start = start < extent.start ? start : extent.start;
      extent.end = end > extent.end ? end : extent.end;
      if (search->address >= start && search->address < end)
        {
          found = true;
          search->window.pages
              = (struct ptsan_range){ start & -page,
                                      (end + page - 1) & -page };
          search->window.protection = protection_of (segment);
        }
    }
  if (found)
    {
      search->extent = extent;
      apply_relro (search, relro);
    }
  return found;
}

static struct search
search_for (uint64_t address)
{
  struct search search = { .address = address };
  dl_iterate_phdr (search_module, &search);
  return search;
}

struct ptsan_range
ptsan_module_extent (uint64_t address)
{
  return search_for (address).extent;
}

static bool
protect (const struct ptsan_window *window, int protection)
{
  return mprotect ((void *)window->pages.start,
                   window->pages.end - window->pages.start, protection)
         == 0;
}

/* Try to make ADDRESS writable, and return whether it is.  */
static bool
open_window (struct ptsan_patcher *patcher, uint64_t address)
{
  for (unsigned i = 0; i < patcher->count; i++)
    if (ptsan_range_has (patcher->windows[i].pages, address))
      return patcher->windows[i].writable;

  struct ptsan_window window = search_for (address).window;
  if (!window.pages.end)
    return false;
  window.writable = window.protection & PROT_WRITE
                    || protect (&window, window.protection | PROT_WRITE);
  patcher->windows[patcher->count++] = window;
  return window.writable;
}

void
ptsan_patch (struct ptsan_patcher *patcher, void *place, uint64_t value)
{
  /* The word may lie across two windows.  */
  if (patcher->count + 2 > PTSAN_COUNT_OF (patcher->windows))
    ptsan_patcher_finish (patcher);
  if (open_window (patcher, (uint64_t)place)
      && open_window (patcher, (uint64_t)place + sizeof value - 1))
    *(ptsan_unaligned64 *)place = value;
}

void
ptsan_patcher_finish (struct ptsan_patcher *patcher)
{
  for (; patcher->count > 0; patcher->count--)
    {
      const struct ptsan_window *window
          = &patcher->windows[patcher->count - 1];
      if (window->writable && !(window->protection & PROT_WRITE))
        protect (window, window->protection);
    }
}
