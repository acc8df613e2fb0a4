suite=bookworm
package=re2
needs=(perl python3 unicode-data)

# Debian's tarball lacks the generated tables.  RE2's scripts make them, from
# the installed Unicode data in place of a download.
# The exhaustive tests, which take hours, are left out.
build() {
  perl re2/make_perl_groups.pl >re2/perl_groups.cc
  for table in unicode_casefold unicode_groups; do
    PYTHONPATH=re2 /usr/bin/python3 - >"re2/$table.cc" <<END
import unicode, make_$table as maker
for reader in unicode.CaseGroups, unicode.Scripts, unicode.Categories:
    reader.__defaults__ = ("/usr/share/unicode",)
maker.main()
END
  done
  printf '%s\n' re2/testing/*_test.cc | grep -v exhaustive |
    sed 's|re2/testing|obj/test|; s/\.cc$//' >tests.list
  xargs make <tests.list
}

check() {
  while read -r test; do
    outcome "$test" "$test" </dev/null
  done <tests.list
}
