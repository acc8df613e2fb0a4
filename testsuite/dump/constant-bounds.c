/* An array of known size needs no ID to be checked.  */
// dump: ptsan_check 1 ^ptsan: check against constant bounds
// dump: ptsan_check 0 ^ptsan: ID for variable

int
choose (int a, int b, int c, long i)
{
  int choices[3] = { a, b, c };
  return choices[i];
}
