/* The document that the XML parsers work on.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#ifndef PTSAN_CATALOG_H
#define PTSAN_CATALOG_H

#include <string>

inline std::string
make_catalog (unsigned items)
{
  std::string text = "<catalog>\n";
  for (unsigned i = 0; i < items; i++)
    text += "  <item id=\"" + std::to_string (i) + "\" shelf=\"s"
            + std::to_string (i * 7919 % 31) + "\"><name>Part &amp; no. "
            + std::to_string (i * i) + "</name><!-- in stock --><price>"
            + std::to_string (i * 37 % 1000) + "</price></item>\n";
  return text + "</catalog>\n";
}

#endif /* PTSAN_CATALOG_H */
