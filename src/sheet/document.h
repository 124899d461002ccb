/* YAML as a tree that keeps positions, with aliases and `<<` resolved and no key repeated. */
#ifndef GBASPR_SHEET_DOCUMENT_H
#define GBASPR_SHEET_DOCUMENT_H

#include "base/context.h"

typedef enum { NODE_EMPTY, NODE_SCALAR, NODE_LIST, NODE_MAP } NodeKind;

typedef struct Node Node;

typedef struct {
    const Node *key; /* a scalar; NULL in a list */
    const Node *value;
} Entry;

struct Node {
    NodeKind kind;
    Place at;
    const char *text; /* as written, also for an empty node's `~` or `null`; never NULL */
    LIST(Entry) entries;
    int weight; /* how many nodes it stands for once aliases are expanded */
};

/* `text` must outlive the tree. An empty file gives an empty node. */
const Node *document_parse(Context *context, const char *file, const char *text);

#endif
