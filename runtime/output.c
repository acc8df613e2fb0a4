/* The runtime's messages.
   SPDX-License-Identifier: MIT

   A log file is opened for each message, since programs close descriptors
   that they do not know, and a child of fork needs a file of its own.  System
   calls are raw so that they are not cancellation points.  */

#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "options.h"
#include "system.h"

#define MAX_MESSAGE 1536

static void
write_all (int file, const char *text, size_t length)
{
  while (length > 0)
    {
      long written
          = ptsan_raw_syscall (SYS_write, file, (long)text, length, 0, 0, 0);
      if (written == -EINTR)
        continue;
      if (written <= 0)
        return;
      text += written;
      length -= written;
    }
}

/* The descriptor that log_path names, or -1 if it names a file.  */
static int
standard_stream (void)
{
  const char *path = ptsan_options.log_path;
  if (!*path || strcmp (path, "stderr") == 0)
    return STDERR_FILENO;
  return strcmp (path, "stdout") == 0 ? STDOUT_FILENO : -1;
}

/* Open the log file.  On failure say so, once, and return -1.  */
static int
open_log (void)
{
  static bool complained;
  char path[PTSAN_MAX_PATH + 128];
  snprintf (path, sizeof path, "%s.%d", ptsan_options.log_path,
            ptsan_process_id ());
  long file = ptsan_raw_syscall (
      SYS_openat, AT_FDCWD, (long)path,
      O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0660, 0, 0);
  if (file >= 0)
    return file;
  if (!complained)
    {
      complained = true;
      snprintf (path, sizeof path,
                "PTSan: cannot write to log_path '%s': %.60s\n",
                ptsan_options.log_path, strerrordesc_np (-file));
      write_all (STDERR_FILENO, path, strlen (path));
    }
  return -1;
}

static void
emit (const char *text)
{
  int file = standard_stream ();
  if (file >= 0)
    write_all (file, text, strlen (text));
  else if ((file = open_log ()) < 0)
    write_all (STDERR_FILENO, text, strlen (text));
  else
    {
      write_all (file, text, strlen (text));
      ptsan_raw_syscall (SYS_close, file, 0, 0, 0, 0, 0);
    }
}

static void
format_and_emit (bool is_note, const char *format, va_list arguments)
{
  int saved_errno = errno;
  char text[MAX_MESSAGE];
  size_t length = 0, room = sizeof text - 1; /* One byte is for a newline.  */
  if (is_note)
    length = snprintf (text, room, "==%d==PTSan: ", ptsan_process_id ());
  length += vsnprintf (text + length, room - length, format, arguments);
  if (is_note || length >= room)
    strcat (text, "\n");
  emit (text);
  errno = saved_errno;
}

void
ptsan_print (const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  format_and_emit (false, format, arguments);
  va_end (arguments);
}

void
ptsan_note (const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  format_and_emit (true, format, arguments);
  va_end (arguments);
}

void
ptsan_exit (int status)
{
  for (;;)
    ptsan_raw_syscall (SYS_exit_group, status, 0, 0, 0, 0, 0);
}

bool
ptsan_output_has_color (void)
{
  if (ptsan_options.color != PTSAN_COLOR_AUTO)
    return ptsan_options.color == PTSAN_COLOR_ALWAYS;
  int saved_errno = errno;
  bool is_terminal = isatty (standard_stream ());
  errno = saved_errno;
  return is_terminal;
}
