/* A helper may tell of its failure twice: by its result, and through a parameter. */
#include <errno.h>
#include <stdlib.h>

struct node { int weight; };

static void *zeroed(size_t size, int *status)
{
    void *block = calloc(1, size);
    *status = block ? 0 : ENOMEM;
    return block;
}

int tests_the_status(struct node **made)
{
    int status;
    struct node *node = zeroed(sizeof *node, &status);
    if (status != 0)
        return status;
    node->weight = 1;
    *made = node;
    return 0;
}

int tests_it_too_late(struct node **made)
{
    int status;
    struct node *node = zeroed(sizeof *node, &status); // expect: unchecked-alloc
    node->weight = 1;
    if (status != 0)
        return status;
    *made = node;
    return 0;
}
