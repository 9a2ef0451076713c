#include <stdio.h>

int main(void)
{
    puts("report");
    fflush(stdout);
}
