namespace tools {
inline void enter(const char *path) { chdir(path); }
}
