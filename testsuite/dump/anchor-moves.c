/* A pointer whose own element is not touched may stand before its array, so
   checks measure from the lowest element that is.  */
// dump: ptsan_lower 1 ^ptsan: moved an anchor

struct cell
{
  long type, value;
};

void
push (struct cell *top, long value)
{
  top[1].type = 1;
  if (value)
    top[1].value = value;
}

void
duplicate (struct cell *top)
{
  if (top[0].type)
    top[1].type = 1;
}
