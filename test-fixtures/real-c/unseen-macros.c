#include <stdio.h>
#include <unistd.h>
#include <library-that-is-not-here.h>

DEFINE_LOCK(table_lock)

API_EXPORT void NOINLINE attributes_by_shape(const char *path, int flags MAYBE_UNUSED) LOCKS(table_lock)
{
    char __user *buffer ALIGNED(8) = 0;
    STACK_OF(item) *items = 0;
    __maybe_unused int moved = chdir("/");
    chdir(path); // expect: unchecked-result
}

void loops_by_shape(struct list *head)
{
    struct item *item;
    list_for_each_entry(item, head, link)
        chdir(item->path); // expect: unchecked-result
    WITH_LOCK(table_lock) {
        chroot(item->path); // expect: unchecked-result
    }
}

void statements_by_shape(const char *path)
{
    BEGIN_BLOCKING
    chdir(path); // expect: unchecked-result
    END_BLOCKING
    TRACE_RETURN(path)
}

int odd_arguments(const char *path, struct timeval *a, struct timeval *b)
{
    struct item *item = container_of(path, struct item, path);
    if (timercmp(a, b, <))
        fprintf(stderr, PREFIX "late by " STRINGIFY(LIMIT) " s\n");
    chdir(item->path); // expect: unchecked-result
    return CALL(item, , int *);
}

int checked_out_of_sight(const char *path)
{
    FILE *in = fopen(path, "r");
    CHECK_NOT_NULL(in);
    int c = fgetc(in);
    fclose(in);
    return c;
}

void block_of_one_macro(const char *path, int is_verbose)
{
    extern void dump_counters(void);
    if (is_verbose) {
        TRACE(("entering %s", path))
    }
    chdir(path); // expect: unchecked-result
}

int attribute_after_members(const char *path)
{
    struct header { char kind; int size; } PACKED first = {0}, second;
    struct { short port; } __packed *peer = 0;
    chdir(path); // expect: unchecked-result
    return first.size + (peer != 0);
}

int items_of_a_list(const char *path)
{
    struct choice choices[] = {
        COMMON_CHOICES
        LOG_CHOICES(&level)
        {"all", 'a'},
        END_OF_CHOICES
    };
    chdir(path); // expect: unchecked-result
    return choose(choices);
}

void head_without_parentheses(struct record *record, const char *path)
{
    while RECORD_OK(record) {
        chdir(path); // expect: unchecked-result
        record = RECORD_NEXT(record);
    }
}

void cleanup_macro_before_a_typedef(const char *path)
{
    g_autofree gchar *name = name_of(path);
    chdir(name); // expect: unchecked-result
}

void optional_arguments(const char *path, int level)
{
    configure(path IF_VERBOSE(, level) IF_COLOUR(, 1));
    chdir(path); // expect: unchecked-result
}

void assertion_that_returns(const char *path)
{
    fail_if(path == NULL, "no path");
    chdir(path); // expect: unchecked-result
}

void macro_that_guards_a_call(const char *path)
{
    WHEN_VERBOSE(2) note("entering %s", path);
    chdir(path); // expect: unchecked-result
}
