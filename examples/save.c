/* Saves a note to a file. It compiles without a warning, and works until something fails. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int save(const char *path, const char *note)
{
    size_t length = strlen(note);
    FILE *file = fopen(path, "w");

    if (file == NULL) {
        printf("error: cannot create %s\n", path);
        return -1;
    }
    if (fwrite(note, 1, length, file) != length) {
        fclose(file);
        perror(path);
        return -1;
    }
    fclose(file);
    return 0;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: save FILE NOTE\n");
        return EXIT_FAILURE;
    }
    if (save(argv[1], argv[2]) != 0)
        return EXIT_FAILURE;
    printf("saved %s\n", argv[1]);
    return EXIT_SUCCESS;
}
