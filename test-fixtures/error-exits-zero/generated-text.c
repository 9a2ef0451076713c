#include <stdio.h>

int main(void) // expect: stdout-unchecked
{
    printf("/* The index is a byte, so you can't\n   go past the table's end. */\n");
    return 0;
}
