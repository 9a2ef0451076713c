#ifndef errno
extern int errno;
#endif

int last_error(void)
{
    extern int errno; // expect: errno-redeclared
    return errno;
}
