#include <stdio.h>
#include <unistd.h>

void stamp(void);

int adds_to_a_report(const char *path)
{
    if (chdir(path) != 0) {
        perror(path);
        stamp();
        printf("Cannot go on.\n");
        return -1;
    }
    return 0;
}

int counts_failures(int failures)
{
    if (failures > 0) {
        printf("%d key object(s) failed to load\n", failures);
        return -1;
    }
    return 0;
}

int answers_a_browser(const char *path)
{
    if (chdir(path) != 0) {
        printf("Status: 404 Not Found\r\n\r\n");
        return -1;
    }
    return 0;
}
