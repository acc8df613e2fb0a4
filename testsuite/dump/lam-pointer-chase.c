/* With LAM a walk down a list is checked, but has no strip.  */
// target: x86_64
// plugin-flags: -fplugin-arg-ptsan-lam
// dump: ptsan_lower 0 ^ptsan: (strip|retag)
// asm: 1+ call \.Lptsan_(check|measure)
// asm: 0 ^\s+(andq?|movabsq)\s

struct node
{
  struct node *next;
  long value;
};

long
sum (const struct node *node)
{
  long total = 0;
  for (; node; node = node->next)
    total += node->value;
  return total;
}
