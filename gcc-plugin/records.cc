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

unsigned
scope_record (tree function, const char *file, unsigned call_line,
              unsigned caller)
{
  static std::map<std::tuple<unsigned, unsigned, unsigned, unsigned>, unsigned>
      known;
  unsigned name = function_name_record (function);
  unsigned path = string_record (file ? remap_macro_filename (file) : file);
  unsigned &record = known[std::make_tuple (name, path, call_line, caller)];
  if (!record)
    {
      record = bytes.size ();
      put_ref (name);
      put_ref (path);
      put_unsigned (call_line);
      put_ref (caller);
    }
  return record;
}

/* The scope of code at LOCATION in BLOCK, with the calls that were inlined to
   bring it into the current function.  */
unsigned
inlined_scope_record (tree block, location_t location)
{
  for (; block && TREE_CODE (block) == BLOCK;
       block = BLOCK_SUPERCONTEXT (block))
    if (tree function = inlined_function (block))
      {
        location_t call = BLOCK_SOURCE_LOCATION (block);
        unsigned caller
            = inlined_scope_record (BLOCK_SUPERCONTEXT (block), call);
        return scope_record (function, LOCATION_FILE (location),
                             LOCATION_LINE (call), caller);
      }
  return scope_record (current_function_decl, LOCATION_FILE (location), 0, 0);
}

} // namespace

unsigned
site_record (unsigned form, unsigned object,
             const std::vector<site_access> &accesses)
{
  std::vector<std::pair<unsigned, unsigned>> places;
  for (const site_access &access : accesses)
    {
      location_t where = access.location;
      tree block = LOCATION_BLOCK (where);
      if (LOCATION_LOCUS (where) == UNKNOWN_LOCATION)
        where = DECL_SOURCE_LOCATION (current_function_decl);
      places.emplace_back (LOCATION_LINE (where),
                           inlined_scope_record (block, where));
    }

  unsigned record = bytes.size ();
  put_unsigned (form);
  if (object)
    put_ref (object);
  put_unsigned (accesses.size ());
  for (size_t i = 0; i < accesses.size (); i++)
    {
      put_unsigned (accesses[i].is_write);
      put_signed (accesses[i].offset);
      put_unsigned (accesses[i].size);
      put_unsigned (places[i].first);
      put_ref (places[i].second);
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
  unsigned scope = line ? scope_record (function, where.file, 0, 0) : 0;
  unsigned &record = known[std::make_tuple (storage, size, text, line, scope)];
  if (!record)
    {
      record = bytes.size ();
      put_unsigned (storage);
      put_unsigned (size);
      put_ref (text);
      put_unsigned (line);
      put_ref (scope);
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
  fputs ("\t.pushsection .rodata\n.Lptsan_records:\n", assembly);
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
