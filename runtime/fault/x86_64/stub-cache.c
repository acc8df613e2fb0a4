/* Executable memory for stubs, and the search for one that exists.
   SPDX-License-Identifier: MIT

   Nothing is freed and nothing is locked.  A stub is found by the bytes of
   its instruction as well as by their address, so code may be unloaded or
   rewritten.  Two threads may both make the same stub, which is harmless.  */

#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../../common.h"
#include "stub.h"

#define BUCKET_COUNT 1021
#define STUBS_PER_CHUNK 1023

struct chunk
{
  struct stub stubs[STUBS_PER_CHUNK];
  struct chunk *older;
  atomic_size_t claimed;
};

static _Atomic (struct stub *) buckets[BUCKET_COUNT] PTSAN_BULKY;
static _Atomic (struct chunk *) newest_chunk;

/* Return memory for the chunk after NEWEST, or null.  The first one needs no
   new address space, which the program may have used up.  */
static struct chunk *
allocate_chunk (const struct chunk *newest)
{
  enum
  {
    PAGE = 0x1000,
    RIGHTS = PROT_READ | PROT_WRITE | PROT_EXEC
  };
  static char reserve[sizeof (struct chunk) + 2 * PAGE] PTSAN_BULKY;
  static atomic_flag taken;
  if (!newest && !atomic_flag_test_and_set (&taken))
    {
      void *first = (void *)(((uintptr_t)reserve + PAGE - 1) & -PAGE);
      if (mprotect (first, sizeof (struct chunk), RIGHTS) == 0)
        return first;
    }
  /* Not mmap, which would spend an ID.  */
  void *chunk = (void *)syscall (SYS_mmap, NULL, sizeof (struct chunk), RIGHTS,
                                 MAP_PRIVATE | MAP_ANONYMOUS, -1, 0L);
  return chunk == MAP_FAILED ? NULL : chunk;
}

/* Return memory for a stub, or null.  */
static struct stub *
allocate_stub (void)
{
  struct chunk *chunk = newest_chunk;
  size_t place = chunk ? chunk->claimed++ : STUBS_PER_CHUNK;
  if (place < STUBS_PER_CHUNK)
    return &chunk->stubs[place];

  struct chunk *fresh = allocate_chunk (chunk);
  if (!fresh)
    return NULL;
  fresh->claimed = 1;
  fresh->older = chunk;
  while (!atomic_compare_exchange_weak (&newest_chunk, &fresh->older, fresh))
    continue;
  return &fresh->stubs[0];
}

const struct stub *
ptsan_stub_for (const struct x86_instruction *insn, enum stub_kind kind)
{
  _Atomic (struct stub *) *bucket
      = &buckets[(uintptr_t)insn->bytes % BUCKET_COUNT];
  struct stub *stub;
  for (stub = *bucket; stub; stub = stub->next)
    if (stub->pc == insn->bytes && stub->kind == kind
        && stub->length == insn->length
        && memcmp (stub->original, insn->bytes, insn->length) == 0)
      return stub;

  stub = allocate_stub ();
  if (!stub)
    return NULL;
  ptsan_write_stub (stub, insn, kind);
  stub->next = *bucket;
  while (!atomic_compare_exchange_weak (bucket, &stub->next, stub))
    continue;
  return stub;
}

const struct stub *
ptsan_stub_at (uintptr_t pc)
{
  for (const struct chunk *chunk = newest_chunk; chunk; chunk = chunk->older)
    {
      uintptr_t offset = pc - (uintptr_t)chunk->stubs;
      if (offset < sizeof chunk->stubs)
        return &chunk->stubs[offset / sizeof (struct stub)];
    }
  return NULL;
}
