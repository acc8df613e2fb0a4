/* Interceptors for processes and their environment.
   SPDX-License-Identifier: MIT  */

#include "nested-rows.h"
#include "process.h"

#include <sched.h>
#include <stdarg.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

void
ptsan_strip_environment (void)
{
  char **vector = STRIP (environ);
  size_t count = 0;
  bool is_constant = false;
  for (; vector && vector[count]; count++)
    if (vector[count] != STRIP (vector[count]) && !is_constant)
      {
        is_constant = !ptsan_can_write (&vector[count]);
        if (!is_constant)
          vector[count] = STRIP (vector[count]);
      }

  /* An array in read-only memory is replaced by a copy, which must last.  */
  if (is_constant)
    vector = ptsan_plain_pointers (&(struct scratch){ 0 }, vector, count + 1);
  if (environ != vector)
    environ = vector;
}

/* A string parameter of a function that also reads the environment.  */
#define WITH_ENVIRONMENT (const char *, ENVIRONMENT, )
#define BEFORE_ENVIRONMENT(a, x) ptsan_strip_environment ();
#define PASS_ENVIRONMENT(a, x) check_string (CALL, a)
#define AFTER_ENVIRONMENT(a, x)

#include "process.def"

/* Up to this many bytes of vectors are copied to the stack, because a mapping
   that a child of vfork makes would stay in its parent.  */
#define MAX_STACK_COPY (128 * 1024)

/* Which function of the exec family finds the program.  */
enum lookup
{
  BY_PATH,
  BY_SEARCH,
  BY_DESCRIPTOR,
  BY_FOLDER
};

struct program
{
  enum lookup lookup;
  const char *path;
  int descriptor;
  int flags;
};

static int
execute_plain (struct program program, char *const *argv, char *const *envp)
{
  switch (program.lookup)
    {
    case BY_PATH:
      return execve (program.path, argv, envp);
    case BY_SEARCH:
      return execvpe (program.path, argv, envp);
    case BY_DESCRIPTOR:
      return fexecve (program.descriptor, argv, envp);
    default:
      return execveat (program.descriptor, program.path, argv, envp,
                       program.flags);
    }
}

static int
execute (struct ptsan_call call, struct program program, char *const *argv,
         char *const *envp)
{
  ptsan_strip_environment ();
  program.path = check_string (call, program.path);
  size_t argc = ptsan_check_strings (call, argv);
  size_t envc = ptsan_check_strings (call, envp);
  SCRATCH (scratch,
           min_size ((argc + envc + 2) * sizeof *argv, MAX_STACK_COPY));
  argv = ptsan_plain_pointers (&scratch, argv, argc + 1);
  envp = ptsan_plain_pointers (&scratch, envp, envc + 1);

  ptsan_signals_before_exec ();
  int result = execute_plain (program, argv, envp);
  ptsan_signals_after_exec ();
  return result;
}

/* Do the same with the arguments FIRST and those in LIST, up to a null one.
   The environment follows them if HAS_ENVIRONMENT.  */
static int
execute_list (struct ptsan_call call, struct program program,
              const char *first, va_list list, bool has_environment)
{
  va_list counter;
  va_copy (counter, list);
  size_t count = 0;
  for (const char *next = first; next; next = va_arg (counter, char *))
    count++;
  va_end (counter);

  char *argv[count + 1];
  argv[0] = (char *)first;
  for (size_t i = 1; i <= count; i++)
    argv[i] = va_arg (list, char *);
  return execute (call, program, argv,
                  has_environment ? va_arg (list, char **) : environ);
}

#define NAMED(how, name) ((struct program){ how, name, -1, 0 })

INTERCEPTOR (int, execve, const char *path, char **argv, char **envp)
{
  return execute (CALL, NAMED (BY_PATH, path), argv, envp);
}

INTERCEPTOR (int, execv, const char *path, char **argv)
{
  return execute (CALL, NAMED (BY_PATH, path), argv, environ);
}

INTERCEPTOR (int, execvpe, const char *file, char **argv, char **envp)
{
  return execute (CALL, NAMED (BY_SEARCH, file), argv, envp);
}

INTERCEPTOR (int, execvp, const char *file, char **argv)
{
  return execute (CALL, NAMED (BY_SEARCH, file), argv, environ);
}

INTERCEPTOR (int, fexecve, int descriptor, char **argv, char **envp)
{
  return execute (CALL, (struct program){ BY_DESCRIPTOR, NULL, descriptor, 0 },
                  argv, envp);
}

INTERCEPTOR (int, execveat, int folder, const char *path, char **argv,
             char **envp, int flags)
{
  return execute (CALL, (struct program){ BY_FOLDER, path, folder, flags },
                  argv, envp);
}

#define LIST_EXEC(name, how, has_environment)                                 \
  INTERCEPTOR (int, name, const char *path, const char *first, ...)           \
  {                                                                           \
    va_list list;                                                             \
    va_start (list, first);                                                   \
    int result = execute_list (CALL, NAMED (how, path), first, list,          \
                               has_environment);                              \
    va_end (list);                                                            \
    return result;                                                            \
  }

LIST_EXEC (execl, BY_PATH, false)
LIST_EXEC (execle, BY_PATH, true)
LIST_EXEC (execlp, BY_SEARCH, false)
