#include <stdlib.h>

struct list { int *items; };

int start(struct list *list)
{
    list->items = malloc(sizeof(int));
    if (!(*list).items)
        return -1;
    list->items[0] = 0;
    return 0;
}
