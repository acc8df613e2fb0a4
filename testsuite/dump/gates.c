/* Calls of a function in another unit share one test of whether it is checked.
   A pointer among the variable arguments needs a test of its own.  */
// target: x86_64
// asm: 2 (call|jmp)\s+\.Lptsan_gate0
// asm: 1 call \*__ptsan_gate
// asm: 1 call \*__ptsan_leave2

void use (double weight, char *text);
void note (const char *format, ...);

void
twice (char *first, char *second)
{
  use (1, first);
  note (first, second);
  use (2, second);
}
