void error(int status, int errnum, const char *format, ...);
