#include <dlfcn.h>
#include <netdb.h>
#include <stdio.h>

void *load(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library)
        perror(path); // expect: errno-not-set
    return library;
}

struct hostent *look_up(const char *name)
{
    struct hostent *host = gethostbyname(name);
    if (!host)
        perror(name); // expect: errno-not-set
    return host;
}

void *load_and_explain(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library)
        fprintf(stderr, "%s\n", dlerror());
    return library;
}

void *load_with_both_reasons(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library) {
        int hint = errno;
        fprintf(stderr, "%s (errno %d)\n", dlerror(), hint);
    }
    return library;
}
