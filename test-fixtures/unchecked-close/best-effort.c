#include <fcntl.h>
#include <paths.h>
#include <stdio.h>
#include <unistd.h>

extern int quiet;

static void warn_user(const char *text)
{
    if (!quiet)
        fputs(text, stderr);
}

void does_without_the_file(const char *path, const char *line)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return;
    fputs(line, out);
    fclose(out);
}

void minds_the_file(const char *path, const char *line)
{
    FILE *out = fopen(path, "w");
    if (!out) {
        warn_user("the history is not saved");
        return;
    }
    fputs(line, out);
    fclose(out); // expect: unchecked-close
}

int prompts(const char *question)
{
    FILE *out = fopen(_PATH_TTY, "w");
    if (!out)
        return -1;
    fputs(question, out);
    fclose(out);
    return 0;
}

int sets_a_knob(const char *folder)
{
    char path[256];
    snprintf(path, sizeof path, "%s/enabled", folder);
    int fd = open(path, O_WRONLY);
    if (fd < 0)
        return -1;
    int status = write(fd, "1", 1) == 1 ? 0 : -1;
    close(fd);
    return status;
}

#define SAY(out, text) (fputs(text, out), fflush(out))

int flushes_to_be_seen(FILE *peer)
{
    SAY(peer, "ready\n");
    return 0;
}

int makes_a_marker(const char *path)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return -1;
    fputs("\n", out);
    fclose(out);
    return 0;
}

int only_warns_of_the_write(const char *path, int count)
{
    int fd = open(path, O_WRONLY | O_CREAT, 0644);
    if (fd < 0)
        return -1;
    if (write(fd, &count, sizeof count) < 0)
        perror(path);
    close(fd);
    return 0;
}

int flushes_and_asks(const char *path, const char *line)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return -1;
    fputs(line, out);
    fflush(out);
    int failed = ferror(out);
    fclose(out);
    return failed ? -1 : 0;
}
