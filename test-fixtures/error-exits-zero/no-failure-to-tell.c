#include <stdio.h>
#include <stdlib.h>
#include <syslog.h>
#include <unistd.h>

void detach(void)
{
    setsid();
    if (chdir("/") != 0) {
        perror("chdir");
        _exit(0);
    }
}

void ends_normally(void)
{
    syslog(LOG_INFO, "Disconnected: %m");
    exit(0);
}
