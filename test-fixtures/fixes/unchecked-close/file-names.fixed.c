#include <err.h>
#include <stdio.h>
#include <stdlib.h>

struct text { char *bytes; };
struct settings { const char *report; };

const char *default_name(void);
void fill_text(struct text *text);
void release_text(struct text *text);

void save_to_member(const struct settings *settings)
{
    FILE *out = fopen(settings->report, "w");
    if (!out)
        err(1, "cannot open %s", settings->report);
    fputs("done\n", out);
    int write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed)
        err(1, "cannot write %s", settings->report);
}

void save_after_unrelated_release(void)
{
    struct text body;
    const char *name = default_name();
    FILE *out = fopen(name, "w");
    if (!out)
        err(1, "cannot open %s", name);
    fill_text(&body);
    fputs(body.bytes, out);
    release_text(&body);
    int write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed)
        err(1, "cannot write %s", name);
}

void save_after_release_of_name(void)
{
    struct text path;
    fill_text(&path);
    const char *name = path.bytes;
    FILE *out = fopen(name, "w");
    if (!out)
        err(1, "cannot open %s", name);
    fputs("done\n", out);
    release_text(&path);
    int write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed)
        err(1, "fclose failed");
}

void save_after_release_of_owner(void)
{
    struct text path;
    fill_text(&path);
    FILE *out = fopen(path.bytes, "w");
    if (!out)
        err(1, "cannot open %s", path.bytes);
    fputs("done\n", out);
    release_text(&path);
    int write_failed = ferror(out);
    if (fclose(out) != 0 || write_failed)
        err(1, "fclose failed");
}
