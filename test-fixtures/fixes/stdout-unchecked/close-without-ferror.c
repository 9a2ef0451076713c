#include <stdio.h>

int main(void)
{
    puts("report");
    if (fclose(stdout) != 0)
        return 1;
    return 0;
}
