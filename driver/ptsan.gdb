# Commands for debugging a program that PTSan checks; see doc/reports.md.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# They only read memory, so they work on core files too.  The layouts are those
# of runtime/abi.h and runtime/table.h.

macro define ptsan_id(p) ((unsigned long) (p) >> 48)
macro define ptsan_address(p) ((unsigned long) (p) & 0xffffffffffff)
macro define ptsan_untag(p) ((typeof (&*(p))) ptsan_address (p))

# The tables, each with 16 bytes for an ID.
macro define ptsan_last_(id) (((unsigned long *) 0x70000000)[2 * (id)])
macro define ptsan_size_(id) (((unsigned long *) 0x70000000)[2 * (id) + 1])
macro define ptsan_busy_(id) (((unsigned char *) 0x70100000)[16 * (id) + 12])
macro define ptsan_kind_(id) (((unsigned char *) 0x70100000)[16 * (id) + 13] & 15)

define ptsan-break
  with breakpoint pending on -- break __ptsan_on_report
  handle SIGSEGV SIGBUS nostop noprint pass
end
document ptsan-break
Stop after each PTSan report, with the program's stack intact.
This also stops gdb from halting at SIGSEGV and SIGBUS, which the runtime
handles when unchecked code follows a tagged pointer.  A real crash is reported.
end

define ptsan-print
  if $argc != 1
    help ptsan-print
  else
    print *ptsan_untag ($arg0)
  end
end
document ptsan-print
Print what a tagged pointer points to.
Usage: ptsan-print POINTER
POINTER is an expression without spaces.  Within any other expression, use
ptsan_untag (POINTER), as in: print ptsan_untag (ptsan_untag (list)->next)->key
end

define ptsan-bounds
  if $argc != 1
    help ptsan-bounds
  else
    set $ptsan_pointer = (unsigned long) ($arg0)
    set $ptsan_id = ptsan_id ($ptsan_pointer)
    printf "0x%lx ", ptsan_address ($ptsan_pointer)
    if $ptsan_id == 0 || $ptsan_id == 0x7ffe
      printf "has no ID of its own, and is not checked\n"
    else
      if ptsan_kind_ ($ptsan_id) == 0
        printf "has the top bits 0x%lx, which are no object's ID\n", $ptsan_id
      else
        ptsan-describe-object
      end
    end
  end
end
document ptsan-bounds
Show the object whose ID a pointer has, and where the pointer lies in it.
Usage: ptsan-bounds POINTER
POINTER is an expression without spaces.
end

define ptsan-describe-object
  set $ptsan_kind = ptsan_kind_ ($ptsan_id)
  set $ptsan_size = ptsan_size_ ($ptsan_id)
  set $ptsan_end = ptsan_last_ ($ptsan_id) + 1
  set $ptsan_start = $ptsan_end - $ptsan_size
  # A stack object that is out of scope keeps its ID busy.
  if $ptsan_size == 0 && (!ptsan_busy_ ($ptsan_id) || $ptsan_kind == 7)
    printf "has the ID of a dead "
    ptsan-name-kind
    printf " object"
  else
    if $ptsan_pointer < $ptsan_start
      printf "is %lu bytes before", $ptsan_start - $ptsan_pointer
    else
      if $ptsan_pointer >= $ptsan_end
        printf "is %lu bytes after", $ptsan_pointer - $ptsan_end
      else
        printf "is %lu bytes inside", $ptsan_pointer - $ptsan_start
      end
    end
    printf " the %lu-byte ", $ptsan_size
    ptsan-name-kind
    printf " object [0x%lx,0x%lx)", ptsan_address ($ptsan_start), ptsan_address ($ptsan_end)
  end
  printf ", ID %lu\n", $ptsan_id
end
document ptsan-describe-object
Part of ptsan-bounds: place $ptsan_pointer in the object with $ptsan_id.
end

define ptsan-name-kind
  if $ptsan_kind <= 4
    echo heap
  end
  if $ptsan_kind == 5
    echo arena
  end
  if $ptsan_kind == 6
    echo mapped
  end
  if $ptsan_kind == 7
    echo stack
  end
  if $ptsan_kind == 8
    echo global
  end
  if $ptsan_kind == 9
    echo thread-local
  end
end
document ptsan-name-kind
Part of ptsan-bounds: name the enum ptsan_kind in $ptsan_kind.
end
