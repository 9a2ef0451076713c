#include <errno.h>
#include <stdio.h>

int main(void)
{
    puts("report");
    if (fflush(stdout) != 0 || ferror(stdout) || (fclose(stdout) != 0 && errno != EBADF)) {
        perror("stdout");
        return 1;
    }
}
