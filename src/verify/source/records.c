#include "verify/source/records.h"

#include <limits.h>
#include <string.h>

static Table no_table(Program *program) {
    return (Table){.program = program};
}

static bool is_usable(Table table) {
    return table.count > 0 && !table.program->reading->failed;
}

void table_fail(Table table, const char *format, ...) {
    Reading *reading = table.program->reading;
    if (reading->failed) {
        return;
    }
    const Name *symbol = table.symbol;
    Buffer text = {.arena = reading->scratch};
    buffer_format(&text, "`%s", symbol ? symbol->text : "NULL");
    size_t item_bytes = !symbol ? 0 : (size_t)(symbol->type ? symbol->type : table.type)->bytes;
    if (symbol && table.count == 1 && symbol->bytes.size > item_bytes) {
        buffer_format(&text, "[%zu]", table.offset / item_bytes);
    }
    buffer_add_text(&text, "` ");
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    program_fail(table.program, symbol ? symbol->place : (SourcePlace){0}, "%s",
                 buffer_text(&text));
}

static const DataType *find_type(Program *program, const char *text) {
    Bytes bare = text_bytes(text);
    bool is_pointer = text[bare.size - 1] == '*';
    bare.size -= is_pointer;
    const Name *name = program_find(program, bare);
    if (!name || !name->names_type) {
        program_fail(program, (SourcePlace){0}, "there is no type `%s`", text);
        return NULL;
    }
    return is_pointer ? program_pointer_to(program, name->names_type) : name->names_type;
}

/* `count` items from `offset` on, among `bytes` bytes that they must fill if `fills` says so. */
static Table fit(Table table, size_t bytes, int count, bool fills) {
    size_t item_bytes = (size_t)table.type->bytes, room = bytes / item_bytes;
    bool fits = count == ANY_COUNT ? room <= INT_MAX
                : fills            ? room == (size_t)count
                                   : room >= (size_t)count;
    if (!fits || (fills && bytes % item_bytes != 0)) {
        table.count = 0;
        if (count == ANY_COUNT) {
            table_fail(table, "does not hold whole items of `%s`", table.type->name);
        } else {
            table_fail(table, "should hold %d item%s of `%s` from byte %zu on", count,
                       plural(count), table.type->name, table.offset);
        }
        return no_table(table.program);
    }
    table.count = count == ANY_COUNT ? (int)room : count;
    return table;
}

Table table_of(Program *program, Name *symbol, const char *type, int count) {
    Table table = {program, symbol, .type = symbol ? find_type(program, type) : NULL};
    if (!table.type || program->reading->failed) {
        return no_table(program);
    }
    symbol->is_read = true;
    if (symbol->type && !text_equal(symbol->type->name, table.type->name)) {
        table_fail(table, "should be of `%s`", type);
        return no_table(program);
    }
    return fit(table, symbol->bytes.size, count, true);
}

Table table_item(Table table, int item) {
    if (item < 0 || item >= table.count) {
        table_fail(table, "has no item %d", item);
        return no_table(table.program);
    }
    table.offset += (size_t)item * (size_t)table.type->bytes;
    table.count = 1;
    return table;
}

Bytes table_bytes(Table table) {
    return table.count == 0 ? (Bytes){0}
                            : (Bytes){table.symbol->bytes.data + table.offset,
                                      (size_t)table.count * (size_t)table.type->bytes};
}

Table table_as(Table table, const char *type, int count) {
    size_t bytes = table_bytes(table).size;
    table.type = find_type(table.program, type);
    return table.type ? fit(table, bytes, count, false) : no_table(table.program);
}

static const Pointer *pointer_at(const Name *symbol, size_t at) {
    for (int low = 0, high = symbol->pointers.count; low < high;) {
        int middle = low + (high - low) / 2;
        const Pointer *pointer = &symbol->pointers.items[middle];
        if (pointer->at == at) {
            return pointer;
        }
        low = pointer->at < at ? middle + 1 : low;
        high = pointer->at < at ? high : middle;
    }
    return NULL;
}

static int64_t load_number(Table item) {
    const uint8_t *at = item.symbol->bytes.data + item.offset;
    int bytes = item.type->bytes;
    int64_t value = bytes == 1 ? *at : bytes == 2 ? load_le16(at) : load_le32(at);
    int64_t sign = item.type->is_signed ? (int64_t)1 << (8 * bytes - 1) : 0;
    return (value ^ sign) - sign;
}

/* `whole` and `member` only say, in a message, where `item` is. */
static Table follow(Table item, int count, Table whole, const char *member) {
    Program *program = item.program;
    if (!is_usable(item)) {
        return no_table(program);
    }
    const DataType *type = item.type->pointee;
    const Pointer *pointer = type ? pointer_at(item.symbol, item.offset) : NULL;
    if (type && !pointer && count <= 0 && load_number(item) == 0) {
        return no_table(program);
    }
    Name *target = pointer ? pointer->target : NULL;
    if (!target || !target->is_defined || pointer->offset < 0 ||
        pointer->offset > (int64_t)target->bytes.size || pointer->offset % type->alignment != 0) {
        table_fail(whole, "has no good pointer in `%s`", member);
        return no_table(program);
    }
    target->is_read = true;
    Table table = {program, target, type, .offset = (size_t)pointer->offset};
    return fit(table, target->bytes.size - table.offset, count, false);
}

Table table_follow(Table table, int item, int count) {
    Table pointer = table_item(table, item);
    return follow(pointer, count, pointer, "it");
}

static int64_t number_within(Table item, int64_t low, int64_t high, Table whole,
                             const char *member) {
    if (!is_usable(item)) {
        return low;
    }
    bool is_number = !item.type->pointee && item.type->members.count == 0;
    int64_t value = is_number ? load_number(item) : low;
    if (is_number && value >= low && value <= high) {
        return value;
    }
    const char *range = reading_range_text(item.program->reading, low, high);
    if (member) {
        table_fail(whole, "should have %s as `%s`", range, member);
    } else {
        table_fail(whole, "should be %s", range);
    }
    return low;
}

int table_int(Table table, int item, int low, int high) {
    Table number = table_item(table, item);
    return (int)number_within(number, low, high, number, NULL);
}

int *table_ints(Table table, int low, int high) {
    int *numbers = ARENA_NEW(table.program->arena, int, table.count);
    for (int i = 0; i < table.count; i++) {
        numbers[i] = table_int(table, i, low, high);
    }
    return numbers;
}

static const Member *find_member(Table record, const char *name) {
    for (int i = 0; record.count > 0 && i < record.type->members.count; i++) {
        const Member *member = &record.type->members.items[i];
        if (member->name[0] == name[0] && strcmp(member->name, name) == 0) {
            return member;
        }
    }
    return NULL;
}

bool record_has(Table record, const char *member) {
    return find_member(record, member) != NULL;
}

Table record_member(Table record, const char *member) {
    const Member *found = find_member(record, member);
    if (!found) {
        table_fail(record, "has no member `%s`", member);
        return no_table(record.program);
    }
    return (Table){record.program, record.symbol, found->type,
                   record.offset + (size_t)found->offset, max_int(found->count, 1)};
}

int record_int(Table record, const char *member, int low, int high) {
    return (int)number_within(record_member(record, member), low, high, record, member);
}

uint32_t record_word(Table record, const char *member) {
    return (uint32_t)number_within(record_member(record, member), 0, UINT32_MAX, record, member);
}

void record_expect(Table record, const char *member, int64_t wanted) {
    (void)number_within(record_member(record, member), wanted, wanted, record, member);
}

Table record_follow(Table record, const char *member, int count) {
    return follow(record_member(record, member), count, record, member);
}
