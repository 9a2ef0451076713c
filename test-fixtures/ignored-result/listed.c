#include <stdio.h>

void discards(const char *from, const char *to, char *label)
{
    snprintf(label, 8, "%s", from); // expect: ignored-result
    remove(to); // expect: ignored-result
    rename(from, to); // expect: unchecked-result
    (void)remove(label);
    fprintf(stderr, "moved\n");
}
