#include <stdio.h>

int main(void)
{
    puts("report");
    if (ferror(stdout) || fclose(stdout) != 0)
        return 1;
    return 0;
}
