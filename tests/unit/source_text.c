/* The text of generated sources: number tables, identifiers and comments. */
#include "emit/c_text.h"
#include "emit/symbols.h"
#include "support/check.h"

static void tables_equal_what_printf_writes(Context *context) {
    uint8_t data[256];
    for (int i = 0; i < COUNT_OF(data); i++) {
        data[i] = (uint8_t)(i * 167 + 13); /* every byte once */
    }
    for (int width = 1; width <= 4; width *= 2) {
        for (int size = 0; size <= COUNT_OF(data); size += width) {
            Buffer actual = {.arena = context->arena}, expected = {.arena = context->arena};
            hex_add_table(&actual, (Bytes){data, (size_t)size}, width,
                          &(HexStyle){"db ", "$", "\n", 3});
            for (int at = 0; at < size; at += width) {
                int column = at / width % 3;
                buffer_add_text(&expected, column ? ",$" : "db $");
                for (int byte = width - 1; byte >= 0; byte--) {
                    buffer_format(&expected, "%02x", data[at + byte]);
                }
                buffer_add_text(&expected, column == 2 || at + width == size ? "\n" : "");
            }
            CHECK_TEXT(buffer_text(&actual), buffer_text(&expected));
        }
    }
}

static void arrays_are_never_empty(Context *context) {
    Buffer out = {.arena = context->arena};
    c_add_array(&out, "int a[]", (Bytes){0}, 4);
    c_add_array(&out, "int b[]", text_bytes("abcd"), 2);
    CHECK_TEXT(buffer_text(&out), "int a[] = {0};\nint b[] = {\n    0x6261,0x6463,\n};\n");
}

static void names_become_identifiers(Context *context) {
    CHECK_TEXT(symbol_join(context->arena, "1up", "h\xc3\xa9ro", "2 b"), "_1up_h_ro_2_b");
    CHECK_TEXT(symbol_join(context->arena, NULL, "hero", NULL), "hero");
    CHECK_TEXT(comment_text(context->arena, "a*/b/*c\n?\?/\\"), "a_/b/_c___/_");
}

static void reserved_names_are_known(Context *context) {
    (void)context;
    static const char *const reserved[] = {"int",          "static_cast", "uint8_t",
                                           "int_fast16_t", "SIZE_MAX",    "INT_LEAST8_MIN",
                                           "gbaspr_draw",  "__LINE__"};
    static const char *const free_to_use[] = {"in",          "cast", "intro_t", "INTRO_MAX",
                                              "INTRO_WIDTH", "_1up", "___tiles"};
    for (int i = 0; i < COUNT_OF(reserved); i++) {
        check_about("%s", reserved[i]);
        CHECK(symbol_is_reserved_in_c(reserved[i]));
    }
    for (int i = 0; i < COUNT_OF(free_to_use); i++) {
        check_about("%s", free_to_use[i]);
        CHECK(!symbol_is_reserved_in_c(free_to_use[i]));
    }
}

int main(void) {
    return RUN_TESTS(TEST(tables_equal_what_printf_writes), TEST(arrays_are_never_empty),
                     TEST(names_become_identifiers), TEST(reserved_names_are_known));
}
