/** Has one `unchecked-result`, at `fopen`. */
export const UNCHECKED_FOPEN = `#include <stdio.h>

int first_byte(const char *path)
{
    /* café 🙂 */ FILE *file = fopen(path, "r");
    int byte = fgetc(file);
    fclose(file);
    return byte;
}
`;

/** Has one `errno-not-cleared`, at the read of errno. */
export const UNCLEARED_ERRNO = `#include <errno.h>
#include <stdlib.h>

int parse(const char *text, long *value)
{
    *value = strtol(text, NULL, 10);
    if (/* café 🙂 */ errno == ERANGE)
        return -1;
    return 0;
}
`;

/** Has an `unchecked-result` just when the project defines `complain` as RETURNING_HELPER does. */
export const CALLER = `#include <stdio.h>

void complain(const char *path);

int first_byte(const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file)
        complain(path);
    int byte = fgetc(file);
    fclose(file);
    return byte;
}
`;

export const EXITING_HELPER = `#include <stdio.h>
#include <stdlib.h>

void complain(const char *path)
{
    fprintf(stderr, "cannot open %s\\n", path);
    exit(1);
}
`;

export const RETURNING_HELPER = EXITING_HELPER.replace('exit(1);', '');
