#include <stdlib.h>
#include <string.h>

char *joined(const char *text)
{
    char *first = strdup(text);
    if (first == NULL)
        return NULL;
    char *second = malloc(8);
    second[0] = first[0];
    free(first);
    return second;
}

char *nested(const char *text, size_t size)
{
    return memcpy(malloc(size), text, size);
}

int grown(char **data, size_t size)
{
    char *larger = realloc(*data, size);
    larger[0] = 0;
    *data = larger;
    return 0;
}
