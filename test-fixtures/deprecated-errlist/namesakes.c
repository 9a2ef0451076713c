int is_known(int code, int sys_nerr)
{
    const char *sys_errlist[] = { "none" };
    return code < sys_nerr && sys_errlist[code];
}

int is_listed(int code)
{
    extern int sys_nerr;
    return code < sys_nerr; // expect: deprecated-errlist
}
