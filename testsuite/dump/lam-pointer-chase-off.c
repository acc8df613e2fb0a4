/* Without LAM a walk down a list strips at every step.  */
// dump: ptsan_lower 1 ^ptsan: strip at loop depth 1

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
