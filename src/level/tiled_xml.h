/* Tiled's XML files, read into the tree that its JSON files have, so that one reader serves both.
 * Attributes stay text. */
#ifndef GBASPR_LEVEL_TILED_XML_H
#define GBASPR_LEVEL_TILED_XML_H

#include "base/json.h"

bool tiled_xml_is_xml(Bytes bytes);

/* Fails, with the remedy, in a build without expat. */
bool tiled_xml_parse(Context *context, const char *file, Bytes bytes, JsonDocument *out);

#endif
