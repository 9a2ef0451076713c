extern int errno; /* of the last call */

int last(void)
{
    return errno;
}
