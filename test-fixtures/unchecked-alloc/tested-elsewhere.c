#include <stdlib.h>

struct pair { int first, second; };

static struct pair *new_pair(void)
{
    struct pair *pair = malloc(sizeof *pair); // expect: unchecked-alloc
    pair->first = 0;
    return pair;
}

int the_fault_is_the_wrappers(void)
{
    struct pair *pair = new_pair();
    return pair->first;
}

int behind_an_unseen_hint(struct pair **left, struct pair **right)
{
    struct pair *one = malloc(sizeof *one), *other = malloc(sizeof *other);
    if (EXPECT(one == NULL || other == NULL, 0))
        return -1;
    one->first = other->first = 0;
    *left = one;
    *right = other;
    return 0;
}
