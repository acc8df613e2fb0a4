/* Parses, queries and prints a document with pugixml.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <iostream>
#include <sstream>

#include "../catalog.h"
#include "pugixml.hpp"

int
main ()
{
  std::string text = make_catalog (3000);
  for (int round = 0; round < 400; round++)
    {
      pugi::xml_document document;
      if (!document.load_string (text.c_str ()))
        return 1;
      std::string query = "sum(//item[@shelf='s" + std::to_string (round % 31)
                          + "' and contains(name, '1')]/price)";
      std::ostringstream printed;
      document.save (printed);
      std::cout
          << pugi::xpath_query (query.c_str ()).evaluate_number (document)
          << ' ' << printed.str ().size () << '\n';
    }
}
