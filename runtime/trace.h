/* Stack traces.
   SPDX-License-Identifier: MIT  */

#ifndef PTSAN_TRACE_H
#define PTSAN_TRACE_H

#include "common.h"

#define PTSAN_MAX_FRAMES 64
#define PTSAN_MAX_FRAME_TEXT 1400

/* Return addresses, innermost first.  For a frame that a signal interrupted
   it is one more than the instruction's address, so that the byte before is
   always the one to look up.  */
struct ptsan_trace
{
  unsigned count;
  uint64_t pcs[PTSAN_MAX_FRAMES];
};

/* Where something happened.  */
struct ptsan_place
{
  const void *pc; /* A return address, or an instruction that faulted.  */
  const char *function; /* The library function that was called, or null.  */
  /* If SCOPE is not null, these stand for the debug information of PC.  */
  const uint8_t *scope;
  unsigned line;
};

/* One line of a stack trace.  Unknown parts are null or zero.  */
struct ptsan_frame
{
  uint64_t pc;
  const char *function, *file;
  unsigned line;
  const char *module;
  uint64_t offset;     /* Of PC in MODULE.  */
  bool is_interceptor; /* It stands for the library function of that name.  */
};

/* Fill *TRACE with up to DEPTH frames of this thread, from the one at PC.  */
void ptsan_trace_capture (struct ptsan_trace *trace, const void *pc,
                          unsigned depth);

/* The rest is only for the thread that is reporting.  */

typedef void ptsan_frame_visitor (const struct ptsan_frame *, void *data);

/* Call VISIT for each frame of TRACE, inlined ones too, but not for the
   runtime's own.  PLACE, unless null, says more about the first.  */
void ptsan_trace_visit (const struct ptsan_trace *trace,
                        const struct ptsan_place *place,
                        ptsan_frame_visitor *visit, void *data);

/* These write up to PTSAN_MAX_FRAME_TEXT bytes at TEXT.  */

/* "0x1234 in f a.c:1"  */
void ptsan_describe_frame (const struct ptsan_frame *frame, char *text);
void ptsan_describe_instruction (const void *pc, char *text);

/* "a.c:1 in f"  */
void ptsan_summarize_frame (const struct ptsan_frame *frame, char *text);

#endif /* PTSAN_TRACE_H */
