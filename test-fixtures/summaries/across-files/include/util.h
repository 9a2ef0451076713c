#ifndef UTIL_H
#define UTIL_H
#include <stdio.h>

enum level { LEVEL_INFO, LEVEL_FATAL };

void say(enum level level, const char *text);
void say_errno(const char *text);
void require(int holds);
FILE *open_config(const char *path);
int seal(FILE *out);
int read(const char *name);
int by_platform(const char *path);
__attribute__((noreturn)) void give_up(void);

static inline int first_of(FILE *in) { return fgetc(in); }

#endif
