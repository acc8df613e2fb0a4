#include <ctype.h>
#include <locale.h>

void
switch_locale (int how)
{
  if (how < 2)
    setlocale (LC_CTYPE, how ? "C" : "C.UTF-8");
  else if (how == 2)
    uselocale (newlocale (LC_CTYPE_MASK, "C.UTF-8", (locale_t)0));
  else
    uselocale (LC_GLOBAL_LOCALE);
}

int
is_current (const unsigned short *table)
{
  return table == *__ctype_b_loc ();
}
