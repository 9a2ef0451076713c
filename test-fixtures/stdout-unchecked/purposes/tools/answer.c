#include <stdio.h>

int main(void) // expect: stdout-unchecked
{
    puts("42");
    return 0;
}
