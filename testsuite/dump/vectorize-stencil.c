/* A five-point stencil vectorizes.  */
// levels: -O3
// dump: vect-details 1 vectorized [1-9] loops in function

void
relax (float *restrict out, const float *in, long rows, long n)
{
  for (long i = 1; i < rows - 1; i++)
    for (long j = 1; j < n - 1; j++)
      out[i * n + j] = in[i * n + j - 1] + in[i * n + j + 1]
                       + in[(i - 1) * n + j] + in[(i + 1) * n + j]
                       - 4 * in[i * n + j];
}
