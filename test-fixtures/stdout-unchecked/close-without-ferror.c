#include <stdio.h>

static int finish(void)
{
    return fclose(stdout) == 0 ? 0 : 1; // expect: stdout-unchecked
}

int main(void)
{
    puts("row");
    return finish();
}
