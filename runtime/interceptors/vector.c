/* Interceptors for vectored input and output, and for messages.
   SPDX-License-Identifier: MIT  */

#include "nested-rows.h"

#include "vector.def"
