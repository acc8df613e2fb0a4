/* Stores to neighbouring fields share a test.  */
// dump: ptsan_lower 2 ^ptsan: merged a check
// dump: ptsan_lower 1 ^ptsan: emitted a test

struct item
{
  char kind;
  double weight;
  int count;
};

void
set (struct item *p, char kind, double weight, int count)
{
  p->kind = kind;
  p->weight = weight;
  p->count = count;
}
