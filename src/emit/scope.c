#include "emit/scope.h"

Scope scope_of_sheet(Symbols *symbols, const Sheet *sheet) {
    return (Scope){symbols,
                   {.kind = "sheet", .name = sheet->name, .at = sheet->at[KEY_NAME]},
                   symbol_join(symbols->context->arena, sheet->name, NULL, NULL)};
}

Scope scope_of_sprite(Symbols *symbols, const Sheet *sheet, const SpriteSpec *spec) {
    const char *own = sheet->sprite_count > 1 ? spec->name.text : NULL;
    return (Scope){symbols,
                   {.kind = "sprite", .name = spec->name.text, .at = spec->name.at},
                   symbol_join(symbols->context->arena, sheet->name, own, NULL)};
}

Scope scope_within(const Scope *sprite, const char *kind, Word name) {
    return (Scope){sprite->symbols,
                   {kind, name.text, sprite->owner.name, name.at},
                   symbol_join(sprite->symbols->context->arena, sprite->prefix, name.text, NULL)};
}

const char *scope_claim(const Scope *scope, const char *suffix) {
    return symbols_add(scope->symbols, scope->owner,
                       symbol_join(scope->symbols->context->arena, scope->prefix, suffix, NULL));
}

const char *scope_claim_constant(const Scope *sprite, const char *kind, const char *group,
                                 Word name) {
    Arena *arena = sprite->symbols->context->arena;
    return symbols_add(sprite->symbols, scope_within(sprite, kind, name).owner,
                       symbol_join(arena, sprite->prefix, group, text_upper(arena, name.text)));
}
