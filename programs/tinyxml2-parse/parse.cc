/* Parses, walks and prints a document with TinyXML-2.
   SPDX-License-Identifier: GPL-3.0-or-later  */

#include <iostream>

#include "../catalog.h"
#include "tinyxml2.h"

int
main ()
{
  std::string text = make_catalog (3000);
  for (int round = 0; round < 200; round++)
    {
      tinyxml2::XMLDocument document;
      if (document.Parse (text.c_str ()) != tinyxml2::XML_SUCCESS)
        return 1;
      long total = 0;
      for (auto *item = document.RootElement ()->FirstChildElement (); item;
           item = item->NextSiblingElement ())
        if (item->IntAttribute ("id") % 5 == round % 5)
          total += item->FirstChildElement ("price")->IntText ();
      tinyxml2::XMLPrinter printer;
      document.Print (&printer);
      std::cout << total << ' ' << printer.CStrSize () << '\n';
    }
}
