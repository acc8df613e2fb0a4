/* Interceptors for asynchronous input and output.
   SPDX-License-Identifier: MIT

   The library knows a request by its address and uses it after the call, so
   no copy will do: the buffer's address is stripped where it lies.  */

#include "nested-rows.h"

#include <aio.h>

#include "aio.def"

/* Check REQUEST, whose OPERATION is a LIO_ constant, and its buffer.  Return
   the plain REQUEST.  */
static struct aiocb *
prepare_request (struct ptsan_call call, struct aiocb *request, int operation)
{
  struct aiocb *plain = check_write (call, request, sizeof *request);
  if (operation != LIO_READ && operation != LIO_WRITE)
    return plain;
  void *buffer = (void *)plain->aio_buf;
  check_range (call, ptsan_recover (buffer), plain->aio_nbytes,
               operation == LIO_READ);
  plain->aio_buf = plain_value (buffer);

  struct sigevent *event = &plain->aio_sigevent;
  if (event->sigev_notify == SIGEV_THREAD)
    event->sigev_notify_attributes = STRIP (event->sigev_notify_attributes);
  return plain;
}

INTERCEPTOR (int, aio_read, struct aiocb *request)
{
  return aio_read (prepare_request (CALL, request, LIO_READ));
}

INTERCEPTOR (int, aio_write, struct aiocb *request)
{
  return aio_write (prepare_request (CALL, request, LIO_WRITE));
}

INTERCEPTOR (int, lio_listio, int mode, struct aiocb *const *list, int count,
             struct sigevent *event)
{
  struct aiocb *const *plain
      = check_read (CALL, list, ELEMENTS (void *, count));
  for (int i = 0; i < count; i++)
    if (plain[i])
      prepare_request (CALL, plain[i], STRIP (plain[i])->aio_lio_opcode);

  SCRATCH (scratch, USUAL_SCRATCH_SIZE);
  return lio_listio (
      mode, ptsan_plain_pointers (&scratch, list, count > 0 ? count : 0),
      count, check_read (CALL, event, sizeof *event));
}

INTERCEPTOR_ALIAS (aio_read64, aio_read);
INTERCEPTOR_ALIAS (aio_write64, aio_write);
INTERCEPTOR_ALIAS (lio_listio64, lio_listio);
