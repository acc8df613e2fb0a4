/* The unit's string of site and object records.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include "records.h"

namespace ptsan
{

namespace
{

/* The first byte is unused, so that offset zero can mean "none".  */
std::string bytes (1, '\0');

void
put_unsigned (unsigned HOST_WIDE_INT number)
{
  for (; number >= 0x80; number >>= 7)
    bytes += char (number | 0x80);
  bytes += char (number);
}

void
put_signed (HOST_WIDE_INT number)
{
  for (; number < -0x40 || number >= 0x40; number >>= 7)
    bytes += char (number | 0x80);
  bytes += char (number & 0x7f);
}

void
put_ref (unsigned record)
{
  put_unsigned (record ? bytes.size () - record : 0);
}

unsigned
string_record (const char *text)
{
  static std::unordered_map<std::string, unsigned> known;
  if (!text)
    return 0;
  unsigned &record = known[text];
  if (!record)
    {
      record = bytes.size ();
      bytes.append (text, strlen (text) + 1);
    }
  return record;
}

/* The name of FUNCTION as its author knows it, not that of a clone.  */
unsigned
function_name_record (tree function)
{
  if (!function)
    return 0;
  function = DECL_ORIGIN (function);
  if (!DECL_ASSEMBLER_NAME_SET_P (function))
    return DECL_NAME (function)
               ? string_record (lang_hooks.decl_printable_name (function, 1))
               : 0;
  std::string name = symbol_name (function);
  return string_record (name.substr (0, name.find ('.')).c_str ());
}

/* A record, and the line from which those within it count.  */
struct scope
{
  unsigned record;
  int line;
};

scope
routine_record (tree function, const char *file, int line)
{
  static std::map<std::pair<unsigned, unsigned>, scope> known;
  unsigned name = function_name_record (function);
  unsigned path = string_record (file ? remap_macro_filename (file) : file);
  scope &routine = known[{ name, path }];
  if (!routine.record)
    {
      routine = { unsigned (bytes.size ()), line };
      put_ref (name);
      put_ref (path);
      put_unsigned (line);
    }
  return routine;
}

/* The scope of the code at WHERE in FUNCTION, which CALLER may have inlined at
   CALL_LINE.  */
scope
scope_record (tree function, const expanded_location &where, scope caller = {},
              int call_line = 0)
{
  static std::map<std::tuple<unsigned, unsigned, int>, unsigned> known;
  scope routine = routine_record (function, where.file, where.line);
  unsigned &record
      = known[std::make_tuple (routine.record, caller.record, call_line)];
  if (!record)
    {
      record = bytes.size ();
      put_ref (routine.record);
      put_ref (caller.record);
      if (caller.record)
        put_signed (call_line - caller.line);
    }
  return { record, routine.line };
}

/* The scope of code at LOCATION in BLOCK, with the calls that were inlined to
   bring it into the current function.  */
scope
inlined_scope_record (tree block, location_t location)
{
  for (; block && TREE_CODE (block) == BLOCK;
       block = BLOCK_SUPERCONTEXT (block))
    if (tree function = inlined_function (block))
      {
        location_t call = BLOCK_SOURCE_LOCATION (block);
        return scope_record (
            function, expand_location (location),
            inlined_scope_record (BLOCK_SUPERCONTEXT (block), call),
            LOCATION_LINE (call));
      }
  return scope_record (current_function_decl, expand_location (location));
}

/* An access as it is written down.  */
struct access_fields
{
  unsigned head, object;
  HOST_WIDE_INT offset;
  unsigned HOST_WIDE_INT size;
  unsigned scope;
  int line_step;

  bool
  operator<(const access_fields &other) const
  {
    return std::tie (scope, line_step, head, object, offset, size)
           < std::tie (other.scope, other.line_step, other.head, other.object,
                       other.offset, other.size);
  }
};

unsigned
size_code (unsigned HOST_WIDE_INT size)
{
  if (!size)
    return PTSAN_SIZE_IS_OPERAND;
  return std::min<unsigned> (exact_log2 (size), PTSAN_SIZE_FOLLOWS);
}

access_fields
fields_of (const site_access &access)
{
  location_t where = access.location;
  tree block = LOCATION_BLOCK (where);
  if (LOCATION_LOCUS (where) == UNKNOWN_LOCATION)
    where = DECL_SOURCE_LOCATION (current_function_decl);
  scope place = inlined_scope_record (block, where);
  return { size_code (access.size) << PTSAN_HEAD_SIZE_SHIFT
               | (access.is_write ? PTSAN_HEAD_WRITES : 0),
           0,
           access.offset,
           access.size,
           place.record,
           LOCATION_LINE (where) - place.line };
}

void
put_site (const std::vector<access_fields> &site)
{
  unsigned last_scope = 0;
  for (const access_fields &access : site)
    {
      bytes += char (access.head
                     | (&access != &site.back () ? PTSAN_HEAD_HAS_NEXT : 0));
      if (access.object)
        put_ref (access.object);
      put_signed (access.offset);
      if (size_code (access.size) == PTSAN_SIZE_FOLLOWS)
        put_unsigned (access.size);
      put_ref (access.scope == last_scope ? 0 : access.scope);
      put_signed (access.line_step);
      last_scope = access.scope;
    }
}

} // namespace

unsigned
site_record (ptsan_form form, unsigned object,
             const std::vector<site_access> &accesses)
{
  std::vector<access_fields> site;
  for (const site_access &access : accesses)
    site.push_back (fields_of (access));
  site[0].head |= form;
  site[0].object = object;

  /* Copies of a loop or of a path have the same sites.  */
  static std::map<std::vector<access_fields>, unsigned> known;
  static int function;
  if (std::exchange (function, cfun->funcdef_no) != cfun->funcdef_no)
    known.clear ();
  unsigned &record = known[site];
  if (!record)
    {
      record = bytes.size ();
      put_site (site);
    }
  return record;
}

unsigned
object_record (ptsan_storage storage, unsigned HOST_WIDE_INT size,
               const char *name, const expanded_location &where, tree function)
{
  static std::map<
      std::tuple<int, unsigned HOST_WIDE_INT, unsigned, unsigned, unsigned>,
      unsigned>
      known;
  unsigned text = string_record (name);
  unsigned line = where.line;
  unsigned place = line ? scope_record (function, where).record : 0;
  unsigned &record = known[std::make_tuple (storage, size, text, line, place)];
  if (!record)
    {
      record = bytes.size ();
      put_unsigned (storage);
      put_unsigned (size);
      put_ref (text);
      put_unsigned (line);
      put_ref (place);
    }
  return record;
}

std::string
record_address (unsigned record)
{
  return format (".Lptsan_records+%u", record);
}

void
output_records (FILE *assembly)
{
  if (bytes.size () == 1)
    return;
  /* Away from the program's constants, they are seldom read in.  */
  fputs ("\t.pushsection ptsan_records,\"a\",%progbits\n.Lptsan_records:\n",
         assembly);
  const size_t line_bytes = 64;
  for (size_t start = 0; start < bytes.size (); start += line_bytes)
    {
      fputs ("\t.ascii \"", assembly);
      for (unsigned char byte : bytes.substr (start, line_bytes))
        if (ISPRINT (byte) && byte != '"' && byte != '\\')
          fputc (byte, assembly);
        else
          fprintf (assembly, "\\%03o", byte);
      fputs ("\"\n", assembly);
    }
  fputs ("\t.popsection\n", assembly);
}

} // namespace ptsan
