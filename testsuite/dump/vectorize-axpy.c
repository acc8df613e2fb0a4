/* A scaled sum vectorizes, with its run-time test for overlap.  */
// levels: -O3
// dump: vect-details 1 vectorized 1 loops in function

void
axpy (float *y, const float *x, float a, int n)
{
  for (int i = 0; i < n; i++)
    y[i] += a * x[i];
}
