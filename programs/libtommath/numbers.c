/* Products, divisions, roots and modular powers of large integers.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <stdio.h>
#include <stdlib.h>

#include "tommath.h"

static void
require (mp_err status)
{
  if (status != MP_OKAY)
    abort ();
}

static void
print (const mp_int *number)
{
  require (mp_fwrite (number, 10, stdout));
  putchar ('\n');
}

/* Set PRODUCT to FIRST * (FIRST + 1) * ... * LAST.  */
static void
multiply_range (unsigned first, unsigned last, mp_int *product)
{
  if (first == last)
    {
      mp_set_u32 (product, first);
      return;
    }
  mp_int upper;
  require (mp_init (&upper));
  multiply_range (first, (first + last) / 2, product);
  multiply_range ((first + last) / 2 + 1, last, &upper);
  require (mp_mul (product, &upper, product));
  mp_clear (&upper);
}

int
main (void)
{
  mp_int a, b, modulus;
  require (mp_init_multi (&a, &b, &modulus, NULL));
  require (mp_2expt (&modulus, 2048));
  require (mp_sub_d (&modulus, 1557, &modulus));

  multiply_range (1, 100000, &a);
  require (mp_mod (&a, &modulus, &a));
  print (&a);

  for (int round = 0; round < 80; round++)
    require (mp_exptmod (&a, &a, &modulus, &a));
  print (&a);

  for (int round = 0; round < 100; round++)
    {
      require (mp_add_d (&a, 1, &a));
      require (mp_gcd (&a, &modulus, &b));
      print (&b);
    }

  multiply_range (1, 8000, &a);
  require (mp_sqrt (&a, &b));
  print (&b);
  mp_clear_multi (&a, &b, &modulus, NULL);
}
