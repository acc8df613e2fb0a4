/* Interceptors for the scanf family.
   SPDX-License-Identifier: MIT  */

#include "format-rows.h"

#include "scanf.def"
