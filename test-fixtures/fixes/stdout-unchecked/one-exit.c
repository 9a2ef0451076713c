#include <stdio.h>

int main(void)
{
    puts("report");
    return 0;
}
