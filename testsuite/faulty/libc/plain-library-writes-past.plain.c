void
clear_held (int **holder, int index)
{
  (*holder)[index] = 0;
}
