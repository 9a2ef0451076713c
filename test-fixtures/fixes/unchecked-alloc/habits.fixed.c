#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum problem { TOO_LONG = 1, NO_MEMORY };

char *hands_over_a_code(const char *text, enum problem *problem)
{
    if (strlen(text) > 80) {
        *problem = TOO_LONG;
        return NULL;
    }
    char *line = malloc(82);
    if (!line) {
        *problem = NO_MEMORY;
        return NULL;
    }
    char *copy = strdup(text);
    if (!copy) {
        free(line);
        *problem = NO_MEMORY;
        return NULL;
    }
    copy[0] = '>';
    strcpy(line, copy);
    free(copy);
    return line;
}

void already_gives_up(char *shown, const char *text)
{
    size_t length = strlen(text);
    if (length > 80)
        return;
    char *copy = malloc(length + 1);
    if (!copy) {
        perror("malloc");
        return;
    }
    strcpy(copy, text);
    strcpy(shown, copy);
    free(copy);
}

int first_line_is_out_of_step(const char *text, int count)
{
   if (count < 0)
        return -1;
    while (count--) {
        char *copy = strdup(text);
        if (!copy)
            return -1;
        if (copy[0] == '#') {
            count = 0;
        }
        free(copy);
    }
    return 0;
}
