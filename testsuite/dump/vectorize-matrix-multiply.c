/* The inner loop of a matrix product vectorizes.  */
// levels: -O3
// dump: vect-details 1 vectorized [1-9] loops in function

void
multiply (double *restrict c, const double *a, const double *b, int n)
{
  for (int i = 0; i < n; i++)
    for (int k = 0; k < n; k++)
      for (int j = 0; j < n; j++)
        c[i * n + j] += a[i * n + k] * b[k * n + j];
}
