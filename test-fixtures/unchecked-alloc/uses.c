#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *formats_into_it(int number)
{
    char *text = malloc(16); // expect: unchecked-alloc
    snprintf(text, 16, "%d", number);
    return text;
}

char *walks_through_it(const char *from)
{
    char *copy = malloc(strlen(from) + 1); // expect: unchecked-alloc
    char *to = copy;
    while ((*to++ = *from++) != '\0')
        continue;
    return copy;
}

char *splits_it(const char *list)
{
    char *copy = strdup(list); // expect: unchecked-alloc
    return strtok(copy, ",");
}

char *measures_first(int number)
{
    int length = snprintf(NULL, 0, "%d", number);
    char *text = malloc(length + 1);
    if (text != NULL)
        snprintf(text, length + 1, "%d", number);
    return text;
}

int leaves_a_guarded_block(const char *name, char **out)
{
    __try {
        char *copy = malloc(strlen(name) + 1);
        if (copy == NULL)
            __leave;
        *out = strcpy(copy, name);
    } __finally {
        puts(name);
    }
    return 0;
}

struct entry { int key; };

struct entry *fills_through_an_element(int count)
{
    struct entry *entries = calloc(count, sizeof *entries); // expect: unchecked-alloc
    for (int i = 0; i < count; i++) {
        struct entry *entry = &entries[i];
        entry->key = i;
    }
    return entries;
}

void *with_cleared_tail(size_t head, size_t tail)
{
    char *block = malloc(head + tail); // expect: unchecked-alloc
    char *rest = block + head;
    rest[0] = 0;
    return block;
}
