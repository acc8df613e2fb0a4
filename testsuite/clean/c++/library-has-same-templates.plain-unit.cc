#define NAME count_in_archive
#include "library-has-same-templates.h"
