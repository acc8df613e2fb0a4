/* Translate the pointers nested in the arguments of system calls.
   SPDX-License-Identifier: MIT  */

#include "request.h"
#include "nested.h"

#include <errno.h>
#include <fcntl.h>
#include <net/if.h>
#include <net/route.h>
#include <scsi/sg.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>

#include <linux/aio_abi.h>
#include <linux/blkpg.h>
#include <linux/filter.h>
#include <linux/if_tun.h>
#include <linux/seccomp.h>
#include <linux/sockios.h>

#include "../fault/fault.h"

#define LAYOUT(type, count, ...)                                              \
  {                                                                           \
    sizeof (type), count, { __VA_ARGS__ }                                     \
  }
#define WITH_POINTER(type, member) LAYOUT (type, 1, offsetof (type, member))

/* The last argument of pselect6 and io_pgetevents.  */
struct sized_mask
{
  const sigset_t *mask;
  size_t size;
};

static const struct layout filter_program
    = WITH_POINTER (struct sock_fprog, filter),
    interface_list = WITH_POINTER (struct ifconf, ifc_buf),
    interface_data = WITH_POINTER (struct ifreq, ifr_data),
    route = WITH_POINTER (struct rtentry, rt_dev),
    partition = WITH_POINTER (struct blkpg_ioctl_arg, data),
    single_iovec = WITH_POINTER (struct iovec, iov_base),
    mask_and_size = WITH_POINTER (struct sized_mask, mask),
    signal_stack = WITH_POINTER (stack_t, ss_sp),
    scsi_command
    = LAYOUT (sg_io_hdr_t, 3, offsetof (sg_io_hdr_t, dxferp),
              offsetof (sg_io_hdr_t, cmdp), offsetof (sg_io_hdr_t, sbp));

#define DEVICE_PRIVATE_COUNT 16
#define MAX_UNKNOWN_SIZE 16384

/* The layout of the argument of the ioctl CODE, if it holds pointers.  */
static const struct layout *
ioctl_layout (unsigned code)
{
  if (code - SIOCDEVPRIVATE < DEVICE_PRIVATE_COUNT)
    return &interface_data;
  switch (code)
    {
    case SIOCGIFCONF:
      return &interface_list;
    case SIOCETHTOOL:
    case SIOCSHWTSTAMP:
    case SIOCGHWTSTAMP:
    case SIOCBONDINFOQUERY:
    case SIOCBONDSLAVEINFOQUERY:
      return &interface_data;
    case SIOCADDRT:
    case SIOCDELRT:
      return &route;
    case TUNATTACHFILTER:
      return &filter_program;
    case BLKPG:
      return &partition;
    case SG_IO:
      return &scsi_command;
    default:
      return NULL;
    }
}

/* Check the ARGUMENT of the ioctl CODE, if its size is certain.  The size
   that a code itself claims is often wrong.  */
static void
check_ioctl (struct ptsan_call call, unsigned code, const void *argument)
{
  if (code == FIONREAD || code == TIOCOUTQ || code == TIOCGPGRP)
    check_write (call, argument, sizeof (int));
  else if (code == FIONBIO)
    check_read (call, argument, sizeof (int));
  else if (code == TIOCGWINSZ || code == TIOCSWINSZ)
    check_range (call, argument, sizeof (struct winsize), code == TIOCGWINSZ);
}

static void
check_fcntl (struct ptsan_call call, int code, const void *argument)
{
  /* A struct flock ends in padding, but the kernel copies all of it.  */
  if (code == F_GETLK || code == F_OFD_GETLK)
    check_write (call, argument, sizeof (struct flock));
  else if (code == F_SETLK || code == F_SETLKW || code == F_OFD_SETLK
           || code == F_OFD_SETLKW)
    check_read (call, argument, sizeof (struct flock));
}

/* One system call on its way.  */
struct request
{
  struct ptsan_call call;
  struct scratch *scratch;
  long number;
  void *const *tagged;
  void *plain[REQUEST_WORDS];
  request_function *perform;
};

static long
integer (const struct request *request, unsigned index)
{
  return (long)request->tagged[index];
}

static long
perform_plain (struct request *request)
{
  return request->perform (request->number, request->plain);
}

/* Make REQUEST, whose word INDEX points to a structure with this LAYOUT, or
   to nothing of interest if that is null.  */
static long
with_structure (struct request *request, unsigned index,
                const struct layout *layout)
{
  if (!layout)
    return perform_plain (request);
  void *structure = request->tagged[index];
  request->plain[index]
      = ptsan_plain_structures (request->scratch, structure, 1, layout);
  long result = perform_plain (request);
  ptsan_copy_back (structure, request->plain[index], 1, layout);
  return result;
}

/* Strip our pointers among the SIZE bytes that word INDEX points to, where
   they lie: the layout is not known, and the structure may go on beyond SIZE.
   Return the old contents, or null if nothing changed.  */
static void **
strip_in_place (struct request *request, unsigned index, size_t size)
{
  void **words = request->plain[index];
  if (size > MAX_UNKNOWN_SIZE || !ptsan_is_readable (words, size))
    return NULL;
  void **saved = NULL;
  for (size_t i = 0; i < size / sizeof *words; i++)
    if (plain_value (words[i]) != words[i] && ptsan_can_write (&words[i]))
      {
        if (!saved)
          saved = ptsan_scratch_copy (request->scratch, words, size);
        words[i] = plain_value (words[i]);
      }
  return saved;
}

/* Make REQUEST, and then undo the strip_in_place that returned SAVED.  */
static long
perform_and_restore (struct request *request, unsigned index, size_t size,
                     void *const *saved)
{
  void **words = request->plain[index];
  long result = perform_plain (request);
  for (size_t i = 0; saved && i < size / sizeof *words; i++)
    if (words[i] != saved[i] && words[i] == plain_value (saved[i]))
      words[i] = saved[i];
  return result;
}

/* Make REQUEST, whose word INDEX points to a structure that has addresses in
   64-bit integers, and whose next word is that structure's size.  */
static long
with_integers (struct request *request, unsigned index)
{
  size_t size = (unsigned)integer (request, index + 1);
  return perform_and_restore (request, index, size,
                              strip_in_place (request, index, size));
}

static long
make_ioctl (struct request *request)
{
  unsigned code = integer (request, 1);
  check_ioctl (request->call, code, request->tagged[2]);
  long result = with_structure (request, 2, ioctl_layout (code));
  if (result != -1 || errno != EFAULT || !(_IOC_DIR (code) & _IOC_WRITE))
    return result;

  /* The argument may hold pointers that ioctl_layout does not know of.  */
  void **saved = strip_in_place (request, 2, _IOC_SIZE (code));
  return saved ? perform_and_restore (request, 2, _IOC_SIZE (code), saved)
               : -1;
}

static long
make_setsockopt (struct request *request)
{
  int level = integer (request, 1), name = integer (request, 2);
  int size = integer (request, 4);
  bool is_filter
      = level == SOL_SOCKET && size == sizeof (struct sock_fprog)
        && (name == SO_ATTACH_FILTER || name == SO_ATTACH_REUSEPORT_CBPF);

  /* Most options read an int, whatever size they are told.  */
  if (size > 0)
    check_read (request->call, request->tagged[3],
                min_size (size, sizeof (int)));
  return with_structure (request, 3, is_filter ? &filter_program : NULL);
}

static long
make_prctl (struct request *request)
{
  enum
  {
    NAME_SIZE = 16
  };
  int code = integer (request, 0);
  if (code == PR_SET_NAME)
    ptsan_check_text (request->call, request->tagged[1], NAME_SIZE - 1, 1);
  else if (code == PR_GET_NAME)
    check_write (request->call, request->tagged[1], NAME_SIZE);
  bool is_filter
      = code == PR_SET_SECCOMP && integer (request, 1) == SECCOMP_MODE_FILTER;
  return with_structure (request, 2, is_filter ? &filter_program : NULL);
}

static long
make_ptrace (struct request *request)
{
  int code = integer (request, 0);
  if (code == PTRACE_POKEDATA || code == PTRACE_POKETEXT
      || code == PTRACE_POKEUSER)
    request->plain[3] = request->tagged[3];
  bool has_iovec = code == PTRACE_GETREGSET || code == PTRACE_SETREGSET;
  return with_structure (request, 3, has_iovec ? &single_iovec : NULL);
}

/* Translate the iovecs at word INDEX, which the next word counts.  */
static void
translate_iovec (struct request *request, unsigned index, enum buffer_use use)
{
  request->plain[index] = ptsan_plain_iovec (
      request->call, request->scratch, request->tagged[index],
      (unsigned)integer (request, index + 1), use);
}

static long
with_messages (struct request *request, bool several, enum buffer_use use)
{
  size_t count = several ? (unsigned)integer (request, 2) : 1;
  size_t size = several ? sizeof (struct mmsghdr) : sizeof (struct msghdr);
  request->plain[1] = ptsan_plain_messages (
      request->call, request->scratch, request->tagged[1], count, size, use);
  long result = perform_plain (request);
  ptsan_copy_back_messages (request->tagged[1], request->plain[1], count,
                            size);
  return result;
}

/* Translate the argument vector at word INDEX and the environment after
   it.  */
static void
translate_vectors (struct request *request, unsigned index)
{
  for (unsigned i = index; i < index + 2; i++)
    request->plain[i] = ptsan_plain_strings (request->call, request->scratch,
                                             request->tagged[i]);
}

/* The kernel knows a control block by its address, so its buffer is stripped
   where it lies.  The cookie in aio_data stays whole.  */
static void
translate_control_blocks (struct request *request)
{
  size_t count = integer (request, 1) > 0 ? integer (request, 1) : 0;
  struct iocb **blocks
      = ptsan_plain_pointers (request->scratch, request->tagged[2], count);
  request->plain[2] = blocks;
  if (!ptsan_is_readable (blocks, ptsan_array_size (count, sizeof *blocks)))
    return;
  for (size_t i = 0; i < count; i++)
    {
      struct iocb *block = blocks[i];
      if (!ptsan_is_readable (block, sizeof *block)
          || !ptsan_can_write (&block->aio_buf))
        return;
      block->aio_buf = (uintptr_t)plain_value ((void *)block->aio_buf);
    }
}

/* Translate what needs nothing done after the call.  */
static void
translate_inputs (struct request *request)
{
  switch (request->number)
    {
    case SYS_process_vm_readv:
      translate_iovec (request, 3, BUFFERS_ELSEWHERE);
      /* Fall through.  */
    case SYS_readv:
    case SYS_preadv:
    case SYS_preadv2:
      translate_iovec (request, 1, BUFFERS_WRITTEN);
      break;
    case SYS_process_vm_writev:
      translate_iovec (request, 3, BUFFERS_ELSEWHERE);
      /* Fall through.  */
    case SYS_writev:
    case SYS_pwritev:
    case SYS_pwritev2:
    case SYS_vmsplice:
      translate_iovec (request, 1, BUFFERS_READ);
      break;
    case SYS_execve:
    case SYS_execveat:
      translate_vectors (request, request->number == SYS_execve ? 1 : 2);
      break;
    case SYS_io_submit:
      translate_control_blocks (request);
      break;
    case SYS_pselect6:
    case SYS_io_pgetevents:
      request->plain[5] = ptsan_plain_structures (
          request->scratch, request->tagged[5], 1, &mask_and_size);
      break;
    case SYS_move_pages:
      request->plain[2] = ptsan_plain_pointers (
          request->scratch, request->tagged[2], integer (request, 1));
      break;
    case SYS_process_madvise:
      translate_iovec (request, 1, BUFFERS_ELSEWHERE);
      break;
    case SYS_read:
    case SYS_pread64:
    case SYS_getdents64:
      check_write (request->call, request->tagged[1],
                   (unsigned)integer (request, 2));
      break;
    case SYS_write:
    case SYS_pwrite64:
      /* Unwinders write one byte to learn whether its page is mapped.  */
      if (integer (request, 2) != 1)
        check_read (request->call, request->tagged[1],
                    (unsigned)integer (request, 2));
      break;
    case SYS_fcntl:
      check_fcntl (request->call, integer (request, 1), request->tagged[2]);
      break;
    default:
      break;
    }
}

static long
make (struct request *request)
{
  long number = request->number;
  switch (number)
    {
    case SYS_ioctl:
      return make_ioctl (request);
    case SYS_setsockopt:
      return make_setsockopt (request);
    case SYS_prctl:
      return make_prctl (request);
    case SYS_ptrace:
      return make_ptrace (request);
    case SYS_seccomp:
      return with_structure (request, 2,
                             (int)integer (request, 0)
                                     == SECCOMP_SET_MODE_FILTER
                                 ? &filter_program
                                 : NULL);
    case SYS_clone3:
      return with_integers (request, 0);
    case SYS_bpf:
      return with_integers (request, 1);
    case SYS_sigaltstack:
      return with_structure (request, 0, &signal_stack);
    case SYS_sendmsg:
    case SYS_sendmmsg:
      return with_messages (request, number == SYS_sendmmsg, BUFFERS_READ);
    case SYS_recvmsg:
    case SYS_recvmmsg:
      return with_messages (request, number == SYS_recvmmsg, BUFFERS_WRITTEN);
    default:
      translate_inputs (request);
      return perform_plain (request);
    }
}

long
ptsan_make_request (struct ptsan_call call, long number, void *const *words,
                    request_function *perform)
{
  SCRATCH (scratch, USUAL_SCRATCH_SIZE);
  struct request request = { call, &scratch, number, words, { 0 }, perform };
  for (unsigned i = 0; i < REQUEST_WORDS; i++)
    request.plain[i] = plain_value (words[i]);
  return make (&request);
}
