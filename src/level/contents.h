/* Adding properties and grids to the level, within the limits. */
#ifndef GBASPR_LEVEL_CONTENTS_H
#define GBASPR_LEVEL_CONTENTS_H

#include "level/import.h"

/* Starts a property without a value, in place of any that has its name. The pointer holds until
 * the next is started. */
Property *contents_property(Import *import, Properties *properties, const char *name,
                            PropertyType type);
void contents_add_value(Import *import, Property *property, PropertyValue value);
void contents_set_number(Import *import, Properties *properties, const char *name,
                         PropertyType type, int64_t number);

/* A value of any type but a point, as both editors write it. An absent one is zero, or empty. */
PropertyValue contents_value(Field value, PropertyType type);

/* Returns the values of a new, empty grid, or NULL past the limit. */
uint16_t *contents_add_grid(Import *import, LevelGrid grid);

#endif
