int by_platform(const char *path) { return path[0] == 0; }
