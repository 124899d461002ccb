#include "emit/scope.h"

#include "base/identifier.h"

static Arena *arena_of(const Scope *scope) {
    return scope->symbols->context->arena;
}

static Scope extend(const Scope *scope, SymbolOwner owner, const char *part, const char *old_part) {
    const char *prefix = symbol_join(arena_of(scope), scope->prefix, part, NULL);
    bool is_unchanged = scope->old_prefix == scope->prefix && old_part == part;
    return (Scope){scope->symbols, owner, prefix,
                   is_unchanged ? prefix
                                : symbol_join(arena_of(scope), scope->old_prefix, old_part, NULL)};
}

/* A name that collides never had an identifier that worked. */
static const char *old_spelling(const Scope *scope, SymbolOwner owner) {
    return identifier_loses_name(owner.name) ? owner.name : symbols_spell(scope->symbols, owner);
}

Scope scope_nest(const Scope *outer, SymbolOwner owner) {
    return extend(outer, owner, symbols_spell(outer->symbols, owner), old_spelling(outer, owner));
}

Scope scope_with(const Scope *scope, const char *word) {
    return extend(scope, scope->owner, word, word);
}

Scope scope_of_sheet(Symbols *symbols, const Sheet *sheet) {
    return scope_nest(
        &(Scope){.symbols = symbols},
        (SymbolOwner){.kind = "sheet", .name = sheet->name, .at = sheet->at[KEY_NAME]});
}

Scope scope_of_part(const Scope *sheet, const char *kind, Word name, bool stands_for_sheet) {
    SymbolOwner owner = {.kind = kind, .name = name.text, .at = name.at};
    return stands_for_sheet ? extend(sheet, owner, NULL, NULL) : scope_nest(sheet, owner);
}

Scope scope_of_sprite(Symbols *symbols, const Sheet *sheet, const SpriteSpec *spec) {
    Scope scope = scope_of_sheet(symbols, sheet);
    return scope_of_part(&scope, "sprite", spec->name,
                         sheet->main_sprite && text_equal(sheet->main_sprite, spec->name.text));
}

SymbolOwner scope_member(const Scope *sprite, const char *kind, Word name, bool is_optional) {
    return (SymbolOwner){kind, name.text, sprite->owner.name, name.at, is_optional};
}

Scope scope_within(const Scope *sprite, const char *kind, Word name) {
    return scope_nest(sprite, scope_member(sprite, kind, name, false));
}

const char *scope_claim(const Scope *scope, const char *suffix) {
    Scope whole = scope_with(scope, suffix);
    return symbols_add(scope->symbols, scope->owner, whole.prefix, whole.old_prefix);
}

const char *scope_claim_capitals(const Scope *scope, const char *suffix) {
    Scope whole = scope_with(scope, suffix);
    const char *symbol = text_upper(arena_of(scope), whole.prefix);
    return symbols_add(
        scope->symbols, scope->owner, symbol,
        whole.old_prefix == whole.prefix ? symbol : text_upper(arena_of(scope), whole.old_prefix));
}

Scope scope_of_constant(const Scope *sprite, const char *group, SymbolOwner member) {
    Arena *arena = arena_of(sprite);
    Scope grouped = scope_with(sprite, group);
    return extend(&grouped, member, text_upper(arena, symbols_spell(sprite->symbols, member)),
                  text_upper(arena, old_spelling(sprite, member)));
}

const char *scope_claim_member(const Scope *sprite, const char *group, SymbolOwner member) {
    Scope whole = scope_of_constant(sprite, group, member);
    return scope_claim(&whole, NULL);
}

const char *scope_claim_constant(const Scope *sprite, const char *kind, const char *group,
                                 Word name) {
    return scope_claim_member(sprite, group, scope_member(sprite, kind, name, false));
}

Scope scope_of_scene(const Scope *sheet, const SceneSpec *scene) {
    Scope named = scope_nest(
        sheet, (SymbolOwner){.kind = "scene", .name = scene->name.text, .at = scene->name.at});
    return scope_with(&named, "scene");
}

Scope scope_of_scene_sprite(const Scope *scene, const Sheet *sheet, const SceneSprite *held) {
    const char *name = sheet->sprites[held->sprite].name.text;
    return scope_nest(scene, (SymbolOwner){.kind = "sprite", .name = name, .at = held->at});
}
