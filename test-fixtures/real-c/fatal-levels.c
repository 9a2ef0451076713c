#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <syslog.h>
#include <unistd.h>

#define MILD 1
#define GRAVE 2

#ifdef HAVE_UNREACHABLE
#define not_reached() __builtin_unreachable()
#else
#define not_reached() abort()
#endif

static int first_error;

static void begin(void)
{
    first_error = errno;
    fflush(stdout);
}

static void say(const char *format)
{
    errno = first_error;
    syslog(LOG_ERR, format);
}

#define IS_GRAVE(level) (__builtin_constant_p(level) && (level) >= GRAVE)
#define REPORT(level, text) do { begin(); say(text); if (IS_GRAVE(level)) not_reached(); } while (0)

int stops_at_a_grave_report(int fd)
{
    if (fsync(fd) != 0) {
        close(fd);
        REPORT(GRAVE, "cannot sync");
    }
    return close(fd);
}

int goes_on_after_a_mild_one(int fd)
{
    if (fsync(fd) != 0) {
        close(fd);
        REPORT(MILD, "cannot sync");
    }
    return close(fd); // expect: stream-after-close
}

void prints_the_saved_error(int fd)
{
    if (fsync(fd) != 0)
        REPORT(MILD, "cannot sync: %m");
}
