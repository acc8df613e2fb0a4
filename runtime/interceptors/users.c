/* Interceptors for the user and group databases.
   SPDX-License-Identifier: MIT  */

#include "rows.h"

#include <grp.h>
#include <pwd.h>

#include "users.def"
