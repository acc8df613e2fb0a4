int
held_number (int **holder)
{
  return **holder;
}
