#include <unistd.h>

int by_platform(const char *path) { return chdir(path); }
