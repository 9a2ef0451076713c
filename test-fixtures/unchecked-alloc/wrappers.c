#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct buffer { char *data; size_t size; };
extern void (*on_out_of_memory)(size_t);

static void *allocate(size_t size, int may_fail)
{
    void *memory = malloc(size);
    if (!memory && !may_fail)
        abort();
    return memory;
}

static void *allocate_or_call_the_handler(size_t size)
{
    void *memory = malloc(size);
    if (!memory)
        on_out_of_memory(size);
    return memory;
}

static void *try_to_allocate(size_t size)
{
    return allocate(size, 1);
}

char *flags_decide(size_t size)
{
    char *sure = allocate(size, 0);
    char *handled = allocate_or_call_the_handler(size);
    char *unsure = try_to_allocate(size); // expect: unchecked-alloc
    sure[0] = handled[0] = unsure[0] = 0;
    return sure;
}

void in_a_field(struct buffer *buffer, const char *text)
{
    buffer->data = malloc(buffer->size + 4); // expect: unchecked-alloc
    strcpy(buffer->data + 4, text);
}

char *nothing_may_be_null(const char *text, size_t size)
{
    char *copy = malloc(size);
    if (!copy && size)
        abort();
    memcpy(copy, text, size);
    return copy;
}

char *left_to_the_caller(const char *text)
{
    return strdup(text);
}

size_t minus_one_names_the_failure(int number)
{
    char *text;
    if (asprintf(&text, "%d", number) == -1)
        return 0;
    return strlen(text);
}

static void insist(const void *pointer)
{
    if (pointer == NULL)
        abort();
}

static size_t checked_length(const char *text)
{
    insist(text);
    return strlen(text);
}

size_t checked_two_helpers_down(const char *text)
{
    return checked_length(strdup(text));
}

static void *grow(void *old, size_t size)
{
    void *memory = realloc(old, size);
    if (!memory && size > 0)
        abort();
    return memory;
}

static char *allocate_text(size_t length, int may_fail)
{
    if (length == (size_t)-1)
        length--;
    return allocate(length + 1, may_fail);
}

char *cannot_fail(char *old, size_t size)
{
    char *grown = grow(old, size);
    char *text = allocate_text(size, 0);
    grown[0] = text[0] = 0;
    return text;
}

static void clear_first(char *text) { text[0] = 0; }

void through_fixed_pointers(size_t size)
{
    void (*clear)(char *) = clear_first;
    char *text;
    char **where = &text;
    *where = malloc(size); // expect: unchecked-alloc
    clear(text);
}

void through_a_union(size_t size)
{
    union { void *memory; char *text; } block;
    block.memory = malloc(size); // expect: unchecked-alloc
    block.text[0] = 0;
}

static char *add_cell(char **row, const char *text)
{
    char *cell = strdup(text);
    if (!cell)
        return NULL;
    row[0] = cell;
    return cell;
}

void needs_no_pointer_back(char **row)
{
    add_cell(row, "name");
}

extern void complain(int level, const char *text);

static char *allocate_or_complain(size_t size)
{
    char *block = malloc(size);
    if (block == NULL && size != 0)
        complain(2, "out of memory");
    return block;
}

void trusts_the_complaint_to_be_fatal(size_t size)
{
    char *block = allocate_or_complain(size);
    block[0] = 0;
    free(block);
}

static void insist_on(void *block)
{
    if (!block)
        abort();
}

static char *allocate_unless_empty(size_t size)
{
    char *block = malloc(size);
    if (size)
        insist_on(block);
    return block;
}

void trusts_a_helper_that_insists(size_t size)
{
    char *block = allocate_unless_empty(size);
    block[0] = 0;
    free(block);
}

struct label { char *text; } *current_label;
extern const char *translate(int code);

void fills_a_global(int code)
{
    current_label = malloc(sizeof *current_label); // expect: unchecked-alloc
    current_label->text = strdup(translate(code));
}

#define NEW_LABEL(label) do { (label) = malloc(sizeof *(label)); (label)->text = NULL; } while (0)

void macro_is_mended_once(struct label **labels)
{
    NEW_LABEL(labels[0]); // expect: unchecked-alloc
    NEW_LABEL(labels[1]);
}

char *all_names;
extern void verify_tables(void);

void tested_under_another_name(size_t size)
{
    char *next;
    all_names = next = malloc(size);
    verify_tables();
    *next = 0;
}
