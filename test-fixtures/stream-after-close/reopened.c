#include <stdio.h>
#include <unistd.h>

void reopen(const char *path, FILE *stream);

void redirects(const char *path)
{
    fclose(stderr);
    reopen(path, stderr);
    fputs("again\n", stderr);
}

void drops_the_buffer(FILE *out)
{
    close(fileno(out));
    fclose(out);
}

struct reader { void (*error)(const char *); };

void gives_up_through_a_callback(struct reader *reader, FILE *in, char *line)
{
    while (fgets(line, 80, in)) {
        if (line[0] == '?') {
            fclose(in);
            reader->error("malformed line");
        }
    }
}

int puts_the_descriptor_back(int saved)
{
    close(fileno(stdout));
    return dup2(saved, fileno(stdout));
}
