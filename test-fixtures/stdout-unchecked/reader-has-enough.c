#include <errno.h>
#include <stdio.h>

int main(void)
{
    for (int n = 1; n < 9999; n++)
        if (printf("%d\n", n) < 0)
            return errno == EPIPE ? 0 : 1;
    return ferror(stdout) || fclose(stdout) != 0;
}
