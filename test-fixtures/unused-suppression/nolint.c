#include <unistd.h>

int visit(const char *path)
{
    chdir(path); // NOLINT
    chdir(path); /* a hint only: NOLINT(misc-other, cert-err33-c) */
    // NOLINTNEXTLINE(bugprone-*-value)
    chdir(path);
    chdir(path); /* NOLINT(readability-*) */ // expect: unchecked-result
    chdir(path); /* NOLINT(clang-analyzer-unix.Errno) */ // expect: unchecked-result
    chdir(path); /* NOLINTED */ // expect: unchecked-result
    // NOLINTBEGIN(cert-*)
    chdir(path);
    // NOLINTEND(cert-*)
    // NOLINTBEGIN
    chdir(path); // expect: unchecked-result
    return chdir(path); // NOLINT(cert-err33-c)
}
