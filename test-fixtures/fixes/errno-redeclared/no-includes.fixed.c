#include <errno.h> /* of the last call */

int last(void)
{
    return errno;
}
