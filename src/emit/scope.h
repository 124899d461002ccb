/* The names that generated source gives to one thing of a sheet. */
#ifndef GBASPR_EMIT_SCOPE_H
#define GBASPR_EMIT_SCOPE_H

#include "emit/symbols.h"
#include "model/sheet.h"

/* Stands before the names of one sheet, sprite, animation, variant, box or point. */
typedef struct {
    Symbols *symbols;
    SymbolOwner owner;
    const char *prefix;
    const char *old_prefix; /* as it was before names kept their letters */
} Scope;

Scope scope_of_sheet(Symbols *symbols, const Sheet *sheet);

/* The main sprite goes by the sheet's name alone. */
Scope scope_of_sprite(Symbols *symbols, const Sheet *sheet, const SpriteSpec *spec);

/* NAME_castle_scene, and NAME_castle_scene_pig. */
Scope scope_of_scene(const Scope *sheet, const SceneSpec *scene);
Scope scope_of_scene_sprite(const Scope *scene, const Sheet *sheet, const SceneSprite *held);

/* The prefix of `outer`, and then the owner's name. */
Scope scope_nest(const Scope *outer, SymbolOwner owner);

/* For a sprite, a background or a scene. One that `stands_for_sheet` adds nothing to the prefix. */
Scope scope_of_part(const Scope *sheet, const char *kind, Word name, bool stands_for_sheet);

/* The prefix, and then a fixed word, unless that is NULL. */
Scope scope_with(const Scope *scope, const char *word);

/* Something of a sprite's. */
SymbolOwner scope_member(const Scope *sprite, const char *kind, Word name, bool is_optional);

/* `scope_nest` for a member that the sheet asked for. */
Scope scope_within(const Scope *sprite, const char *kind, Word name);

/* Claims PREFIX_SUFFIX, or the prefix alone if `suffix` is NULL. */
const char *scope_claim(const Scope *scope, const char *suffix);

/* The same, all in capitals. */
const char *scope_claim_capitals(const Scope *scope, const char *suffix);

/* PREFIX_GROUP_NAME, with only the member's name in capitals. */
Scope scope_of_constant(const Scope *sprite, const char *group, SymbolOwner member);

/* Claims that. */
const char *scope_claim_member(const Scope *sprite, const char *group, SymbolOwner member);

/* The same for a member that the sheet asked for. */
const char *scope_claim_constant(const Scope *sprite, const char *kind, const char *group,
                                 Word name);

#endif
