int
read_through (int **place)
{
  return **place;
}
