#include "util.h"

int exits_for_this_level(const char *path)
{
    FILE *in = fopen(path, "r");
    if (!in)
        say(LEVEL_FATAL, path);
    int c = fgetc(in);
    fclose(in);
    return c;
}

int returns_for_this_level(const char *path)
{
    FILE *in = fopen(path, "r"); // expect: unchecked-result
    if (!in)
        say(LEVEL_INFO, path);
    int c = fgetc(in);
    fclose(in);
    return c;
}

int checked_by_a_helper(const char *path)
{
    FILE *in = fopen(path, "r");
    require(in != NULL);
    int c = fgetc(in);
    fclose(in);
    return c;
}

int declared_not_to_return(const char *path)
{
    FILE *in = open_config(path);
    if (!in)
        give_up();
    int c = fgetc(in);
    fclose(in);
    return c;
}

int wrapper_then_helper(const char *path)
{
    FILE *in = open_config(path); // expect: unchecked-result
    int c = first_of(in);
    fclose(in);
    return c;
}

void overwritten_by_a_helper(const char *path)
{
    if (remove(path) != 0) {
        say(LEVEL_INFO, path);
        say_errno(path); // expect: errno-clobbered
    }
}

int closed_by_a_helper(const char *path, const char *data, size_t size)
{
    FILE *out = fopen(path, "w");
    if (!out)
        return -1;
    fwrite(data, 1, size, out);
    return seal(out);
}

void own_names_and_disagreeing_definitions(const char *path)
{
    read(path);
    by_platform(path);
}
