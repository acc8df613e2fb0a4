/* A random program, as the generator, the model and the printer share it.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_PROGRAM_H
#define PTSAN_PROGRAM_H

#include <stdbool.h>
#include <stdint.h>

enum
{
  MAX_OBJECTS = 2,
  MAX_DEPTH = 2,
  MAX_STATEMENTS = 24,
  MAX_LENGTH = 256,
  /* The element type "struct record", and its number of fields.  */
  RECORD_SIZE = 12,
  RECORD_FIELDS = 4
};

enum integer_type
{
  INT,
  LONG,
  UNSIGNED,
  UNSIGNED_LONG,
  SHORT,
  SIGNED_CHAR,
  UNSIGNED_CHAR,
  INTEGER_TYPES
};

struct number
{
  long value;
  /* Whether the compiler is kept from knowing it.  */
  bool hidden;
};

struct object
{
  enum
  {
    HEAP,
    STACK,
    GLOBAL
  } storage;
  int element_size;
  long length;
  /* The element that index zero stands for.  */
  long origin;
  /* Whether the program frees it.  */
  bool freed;
};

/* A condition on the innermost counter, which is zero outside loops.  */
struct guard
{
  enum
  {
    ALWAYS,
    EQUAL,
    BELOW,
    MULTIPLE,
    BIT_SET,
    GUARD_KINDS
  } kind;
  struct number operand;
};

/* The index is OFFSET plus each counter times its scale, computed in
   SUM_TYPE and converted to INDEX_TYPE.  With BY_CURSOR it is OFFSET from the
   pointer of the innermost loop.  */
struct access
{
  enum
  {
    READ,
    WRITE,
    UPDATE
  } action;
  int field;
  bool by_cursor;
  enum integer_type sum_type, index_type;
  struct number scales[MAX_DEPTH], offset;
};

struct loop
{
  enum integer_type type;
  enum
  {
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    UNEQUAL
  } test;
  struct number start, end, step;
  /* Whether it moves a pointer through its object, in place of a counter.  */
  bool has_cursor;
  /* Whether it starts at the outer loop's counter.  */
  bool triangular;
  /* The position of the first statement after the body.  */
  int after;
};

struct statement
{
  enum
  {
    ACCESS,
    LOOP,
    BREAK,
    RETURN,
    CALL,
    FREE
  } kind;
  struct guard guard;
  int object;
  struct access access;
  struct loop loop;
  enum
  {
    DIRECTLY,
    IN_CALLEE,
    BY_POINTER,
    FREE_ROUTES
  } route;
};

struct program
{
  int object_count, statement_count;
  struct object objects[MAX_OBJECTS];
  struct statement statements[MAX_STATEMENTS];
  /* Whether the statements see only pointers that were passed to them.  */
  bool separate;
};

struct outcome
{
  enum
  {
    CORRECT,
    FAULTY,
    ENDLESS
  } verdict;
  uint64_t result;
  /* For each object, the indexes used, and whether it was freed.  */
  long lowest[MAX_OBJECTS], highest[MAX_OBJECTS];
  bool freed[MAX_OBJECTS];
};

/* Make the program of SEED, and say how it ends.  */
struct outcome generate (struct program *program, uint64_t seed);

/* Interpret PROGRAM.  Unless BOUNDED, any index will do, nothing dies, and the
   result means nothing.  */
struct outcome model (const struct program *program, bool bounded);

/* Write PROGRAM to stdout, as the C function program_SEED.  */
void print_program (const struct program *program, unsigned long seed);

#endif /* PTSAN_PROGRAM_H */
