#include <errno.h>
#include <iconv.h>

int convert(iconv_t converter, char *from, size_t from_left, char *to, size_t to_left)
{
    iconv(converter, &from, &from_left, &to, &to_left);
    if (errno == E2BIG)
        return -1;
    return 0;
}
