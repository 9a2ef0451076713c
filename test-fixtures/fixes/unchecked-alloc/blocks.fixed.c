#include <stdlib.h>
#include <string.h>

char *joined(const char *text)
{
    char *first = strdup(text);
    if (first == NULL)
        return NULL;
    char *second = malloc(8);
    if (second == NULL) {
        free(first);
        return NULL;
    }
    second[0] = first[0];
    free(first);
    return second;
}

char *nested(const char *text, size_t size)
{
    void *malloc_result = malloc(size);
    if (malloc_result == NULL)
        return NULL;
    return memcpy(malloc_result, text, size);
}

int grown(char **data, size_t size)
{
    char *larger = realloc(*data, size);
    if (larger == NULL)
        return -1;
    larger[0] = 0;
    *data = larger;
    return 0;
}
