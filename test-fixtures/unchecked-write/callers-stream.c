#include <stdio.h>

int vouches_for_the_write(FILE *out, const void *data, size_t size)
{
    fwrite(data, 1, size, out); // expect: unchecked-write
    return 0;
}

void leaves_it_to_the_owner(FILE *out, const void *data, size_t size)
{
    fwrite(data, 1, size, out);
}
