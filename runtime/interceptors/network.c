/* Interceptors for the host and service databases.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <netdb.h>

#include "network.def"
