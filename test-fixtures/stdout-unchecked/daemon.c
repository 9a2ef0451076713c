#include <stdio.h>
#include <unistd.h>

int main(void)
{
    puts("starting");
    if (daemon(0, 0) != 0)
        return 1;
    pause();
    return 0;
}
