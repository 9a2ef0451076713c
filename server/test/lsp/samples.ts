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

/** Has one `errno-clobbered`, at `perror`. */
export const CLOBBERED_ERRNO = `#include <stdio.h>
#include <string.h>

int save(const char *path, const char *note)
{
    size_t length = strlen(note);
    FILE *file = fopen(path, "w");

    if (file == NULL) {
        perror("cannot create");
        return -1;
    }
    if (fwrite(note, 1, length, file) != length) {
        fclose(file);
        perror("cannot write");
        return -1;
    }
    return fclose(file);
}
`;

/** Has two findings whose fixes are safe, and then one whose fix is not. */
export const SAFE_AND_UNSAFE = [UNCLEARED_ERRNO, UNCLEARED_ERRNO.replace('parse', 'reparse'), UNCHECKED_FOPEN].join(
  '\n',
);
export const SAFELY_FIXED = SAFE_AND_UNSAFE.replaceAll('*value =', 'errno = 0;\n    *value =');

/** Its second function does not parse. */
export const UNFINISHED = `int whole(void)
{
    return 0;
}

int main(void)
{
    if (whole() == ) return 1;
}
`;
