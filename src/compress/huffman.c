/* Huffman coding. The BIOS reads the tree as a table of sibling pairs, in which a node finds its
 * children by a six-bit offset; most of the work here is an order that keeps them within reach. */
#include "compress/huffman.h"

#include <stdlib.h>
#include <string.h>

#include "base/numbers.h"
#include "compress/stream.h"

enum {
    MOST_SYMBOLS = 256,
    REACH = 64,           /* pairs from a node's own to its children's */
    FIRST_IS_LEAF = 0x80, /* and the next bit down for the second child */
};

typedef struct {
    uint32_t weight;
    int symbol;
    int children[2];
    int leaves; /* 1 for a leaf */
    uint64_t code;
    int code_bits;
} Node;

typedef struct {
    int symbol_bits;
    Node
        nodes[2 * MOST_SYMBOLS]; /* the leaves from the lightest on, then branches up to the root */
    int leaf_count, node_count;
    uint8_t table[2 * MOST_SYMBOLS];
    size_t table_bytes, body_bytes;
} Tree;

/* A branch that is in the table, at `address`, while its children are not yet. */
typedef struct {
    int node, address;
} Waiting;

static int compare_leaves(const void *first, const void *second) {
    const Node *a = first;
    const Node *b = second;
    return a->weight != b->weight ? (a->weight < b->weight ? -1 : 1) : a->symbol - b->symbol;
}

/* The BIOS writes whole words, so the data is made up to one with its commonest symbol. */
static int filler_symbols(const Tree *tree, size_t size) {
    return (int)(-size % 4) * 8 / tree->symbol_bits;
}

static void add_leaves(Tree *tree, const uint32_t *byte_counts, size_t size) {
    uint32_t counts[MOST_SYMBOLS] = {0};
    for (int byte = 0; byte < MOST_SYMBOLS; byte++) {
        for (int shift = 0; shift < 8; shift += tree->symbol_bits) {
            counts[byte >> shift & ((1 << tree->symbol_bits) - 1)] += byte_counts[byte];
        }
    }
    int unused_wanted = 2; /* the root needs two children */
    for (int symbol = 0; symbol < MOST_SYMBOLS; symbol++) {
        unused_wanted -= counts[symbol] > 0;
    }
    for (int symbol = 0; symbol < MOST_SYMBOLS; symbol++) {
        if (counts[symbol] > 0 || unused_wanted-- > 0) {
            tree->nodes[tree->leaf_count++] =
                (Node){.weight = counts[symbol], .symbol = symbol, .leaves = 1};
        }
    }
    qsort(tree->nodes, (size_t)tree->leaf_count, sizeof(Node), compare_leaves);
    tree->nodes[tree->leaf_count - 1].weight += (uint32_t)filler_symbols(tree, size);
}

/* Branches come out in order of weight, so the lightest node is at the head of one of two queues.
 */
static void add_branches(Tree *tree) {
    Node *nodes = tree->nodes;
    int leaf = 0;
    int branch = tree->leaf_count;
    for (tree->node_count = branch; tree->node_count < 2 * tree->leaf_count - 1;
         tree->node_count++) {
        Node *parent = &nodes[tree->node_count];
        for (int side = 0; side < 2; side++) {
            bool take_leaf =
                leaf < tree->leaf_count &&
                (branch == tree->node_count || nodes[leaf].weight <= nodes[branch].weight);
            int child = take_leaf ? leaf++ : branch++;
            parent->children[side] = child;
            parent->weight += nodes[child].weight;
            parent->leaves += nodes[child].leaves;
        }
    }
}

/* Returns the bits of the coded data. */
static uint64_t assign_codes(Tree *tree) {
    uint64_t total = 0;
    for (int i = tree->node_count - 1; i >= tree->leaf_count; i--) {
        const Node *parent = &tree->nodes[i];
        for (unsigned side = 0; side < 2; side++) {
            Node *child = &tree->nodes[parent->children[side]];
            child->code = parent->code << 1 | side;
            child->code_bits = parent->code_bits + 1;
        }
        total += parent->weight;
    }
    return total;
}

/* Finishing the smallest subtree first keeps the queue short. But no branch may jump one that
 * would then be too late, even if the queue were served in order from the next pair on. */
static int next_to_serve(const Tree *tree, const Waiting *queue, int count, int pair) {
    int best = 0;
    for (int i = 0; i < count; i++) {
        if (tree->nodes[queue[i].node].leaves < tree->nodes[queue[best].node].leaves) {
            best = i;
        }
        if (pair + i + 1 > queue[i].address / 2 + REACH) {
            break;
        }
    }
    return best;
}

/* False if an offset does not fit. No tree is known to do that, but four-bit symbols always fit. */
static bool lay_out(Tree *tree) {
    Waiting queue[MOST_SYMBOLS] = {{tree->node_count - 1, 1}};
    int count = 1;
    for (int pair = 1; count > 0; pair++) {
        int chosen = next_to_serve(tree, queue, count, pair);
        Waiting parent = queue[chosen];
        memmove(queue + chosen, queue + chosen + 1, (size_t)(--count - chosen) * sizeof(Waiting));
        int entry = pair - parent.address / 2 - 1;
        if (entry >= REACH) {
            return false;
        }
        for (int side = 0; side < 2; side++) {
            int child = tree->nodes[parent.node].children[side];
            if (child < tree->leaf_count) {
                entry |= FIRST_IS_LEAF >> side;
                tree->table[2 * pair + side] = (uint8_t)tree->nodes[child].symbol;
            } else {
                queue[count++] = (Waiting){child, 2 * pair + side};
            }
        }
        tree->table[parent.address] = (uint8_t)entry;
    }
    tree->table_bytes = (size_t)round_up(2 * tree->leaf_count, 4);
    tree->table[0] = (uint8_t)(tree->table_bytes / 2 - 1);
    return true;
}

static bool build_tree(Tree *tree, int symbol_bits, const uint32_t *byte_counts, size_t size) {
    tree->symbol_bits = symbol_bits;
    add_leaves(tree, byte_counts, size);
    add_branches(tree);
    bool fits = lay_out(tree);
    tree->body_bytes = tree->table_bytes + (size_t)((assign_codes(tree) + 31) / 32 * 4);
    return fits;
}

/* Fills little-endian words from their top bit down. */
typedef struct {
    uint8_t *out;
    size_t bytes;
    uint64_t pending;
    int pending_bits;
} BitWriter;

/* A code is under 40 bits long, since the weights along it grow like Fibonacci's numbers. */
static void write_bits(BitWriter *writer, uint64_t code, int bits) {
    writer->pending = writer->pending << bits | code;
    for (writer->pending_bits += bits; writer->pending_bits >= 8; writer->pending_bits -= 8) {
        writer->out[writer->bytes++ ^ 3] = (uint8_t)(writer->pending >> (writer->pending_bits - 8));
    }
}

static Bytes write_stream(Arena *arena, const Tree *tree, Bytes data) {
    uint8_t *body;
    Bytes stream = stream_new(arena, STREAM_HUFFMAN + (unsigned)tree->symbol_bits, data.size,
                              tree->body_bytes, &body);
    memcpy(body, tree->table, tree->table_bytes);

    const Node *leaves[MOST_SYMBOLS] = {NULL};
    for (int i = 0; i < tree->leaf_count; i++) {
        leaves[tree->nodes[i].symbol] = &tree->nodes[i];
    }
    BitWriter writer = {.out = body + tree->table_bytes};
    for (size_t at = 0; at < data.size; at++) {
        for (int shift = 0; shift < 8; shift += tree->symbol_bits) {
            const Node *leaf = leaves[data.data[at] >> shift & ((1 << tree->symbol_bits) - 1)];
            write_bits(&writer, leaf->code, leaf->code_bits);
        }
    }
    const Node *commonest = &tree->nodes[tree->leaf_count - 1];
    for (int i = filler_symbols(tree, data.size); i > 0; i--) {
        write_bits(&writer, commonest->code, commonest->code_bits);
    }
    write_bits(&writer, 0, (8 - writer.pending_bits) % 8);
    return stream;
}

Bytes compress_huffman(Arena *arena, Bytes data) {
    uint32_t byte_counts[MOST_SYMBOLS] = {0};
    for (size_t at = 0; at < data.size; at++) {
        byte_counts[data.data[at]]++;
    }
    Arena *scratch = arena_child(arena);
    Tree *narrow = ARENA_NEW(scratch, Tree, 1);
    Tree *wide = ARENA_NEW(scratch, Tree, 1);
    build_tree(narrow, 4, byte_counts, data.size); /* 15 branches always fit */
    bool use_wide =
        build_tree(wide, 8, byte_counts, data.size) && wide->body_bytes < narrow->body_bytes;
    Bytes stream = write_stream(arena, use_wide ? wide : narrow, data);
    arena_free(scratch);
    return stream;
}
