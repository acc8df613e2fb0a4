/* A conditional store becomes a masked one.  */
// target: x86_64
// flags: -mavx2
// levels: -O3
// dump: vect-details 1 vectorized 1 loops in function
// asm: 1+ vpmaskmovd

void
copy_positive (int *restrict out, const int *in, int n)
{
  for (int i = 0; i < n; i++)
    if (in[i] > 0)
      out[i] = in[i];
}
