/* Taking a stack trace, by the unwinder.
   SPDX-License-Identifier: MIT  */

#include <unwind.h>

#include "trace.h"

struct capture
{
  struct ptsan_trace *trace;
  uint64_t first;
  unsigned depth, skipped;
};

static _Unwind_Reason_Code
capture_frame (struct _Unwind_Context *context, void *argument)
{
  struct capture *capture = argument;
  struct ptsan_trace *trace = capture->trace;
  int interrupted;
  uint64_t pc = _Unwind_GetIPInfo (context, &interrupted);
  if (!pc)
    return _URC_END_OF_STACK;
  if (trace->count == 0 && pc != capture->first)
    return ++capture->skipped < PTSAN_MAX_FRAMES ? _URC_NO_REASON
                                                 : _URC_END_OF_STACK;
  trace->pcs[trace->count++] = pc + (interrupted != 0);
  return trace->count < capture->depth ? _URC_NO_REASON : _URC_END_OF_STACK;
}

void
ptsan_trace_capture (struct ptsan_trace *trace, const void *pc, unsigned depth)
{
  trace->count = 0;
  struct capture capture = { trace, (uint64_t)pc, depth, 0 };
  _Unwind_Backtrace (capture_frame, &capture);
  if (trace->count == 0)
    trace->pcs[trace->count++] = (uint64_t)pc;
}
