#include <stdio.h>

void leaves_a_note(const char *path)
{
    /* The note is best-effort. */
    FILE *out = fopen(path, "w");
    if (out == NULL) {
        perror(path);
        return;
    }
    fputs("started\n", out);
    fclose(out);
}

void saves_the_count(const char *path, int count)
{
    /* The next run starts from this. */
    FILE *out = fopen(path, "w");
    if (out == NULL) {
        perror(path);
        return;
    }
    fprintf(out, "%d\n", count);
    fclose(out); // expect: unchecked-close
}
