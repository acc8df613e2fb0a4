/* The loops of "openssl speed rsa4096", with its key, but for a fixed number
   of operations.  Prints the signature.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <openssl/evp.h>
#include <stdio.h>
#include <stdlib.h>

#include "apps/testrsa.h"

static void
require (int status)
{
  if (status <= 0)
    abort ();
}

int
main (int argc, char **argv)
{
  if (argc != 3)
    {
      fputs ("usage: rsa SIGNATURES VERIFICATIONS\n", stderr);
      return 2;
    }

  const unsigned char *encoded = test4096;
  EVP_PKEY *key
      = d2i_PrivateKey (EVP_PKEY_RSA, NULL, &encoded, sizeof test4096);
  EVP_PKEY_CTX *context = EVP_PKEY_CTX_new (key, NULL);
  unsigned char message[36] = "message", signature[512];
  size_t length = sizeof signature;

  require (EVP_PKEY_sign_init (context));
  for (int left = atoi (argv[1]); left > 0; left--)
    require (
        EVP_PKEY_sign (context, signature, &length, message, sizeof message));
  require (EVP_PKEY_verify_init (context));
  for (int left = atoi (argv[2]); left > 0; left--)
    require (
        EVP_PKEY_verify (context, signature, length, message, sizeof message));
  return fwrite (signature, length, 1, stdout) != 1;
}
