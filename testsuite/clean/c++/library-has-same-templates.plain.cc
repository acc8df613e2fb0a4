#define NAME count_in_library
#include "library-has-same-templates.h"
