#include <stdio.h>
#include <unistd.h>

void used(const char *path)
{
    chdir(path); // errlint-disable-line unchecked-result -- a hint only
    /* errlint-disable-next-line unchecked-result */
    chdir(path);
    chdir(path); /* errlint-disable-line */
    // errlint-disable-next-line unchecked-result
    // Other comments may stand between.
    chdir(path);
    chdir(path); // expect: unchecked-result
}

void regions(const char *path)
{
    /* errlint-disable unchecked-result */
    chdir(path);
    /* errlint-enable unchecked-result */
    chdir(path); // expect: unchecked-result
    /* errlint-disable */
    chdir(path);
    /* errlint-enable unchecked-result */
    chdir(path); // expect: unchecked-result
    /* errlint-enable */
    /* errlint-enable */ // expect: unused-suppression
}

int unused(const char *path)
{
    chdir(path); /* errlint-disable-line errno-clobbered */ // expect: unchecked-result, unused-suppression
    chdir(path); /* errlint-disable-line unchecked-result, errno-clobbered */ // expect: unused-suppression
    chdir(path); /* errlint-disable-line uncheked-result */ // expect: unchecked-result, unused-suppression
    /* errlint-disable-next-line */ // expect: unused-suppression
    return chdir(path);
}

int cannot_know(const char *path)
{
#if 0
    chdir(path); /* errlint-disable-line unchecked-result */
#endif
    (void)chdir(path); /* errlint-disable-line unchecked-result, unused-suppression */
    return chdir(path); /* errlint-disable-line partial-io -- not selected */
}

void not_directives(void)
{
    chdir("/* errlint-disable-line */ // NOLINT"); // expect: unchecked-result
    chdir("/"); /* see errlint-disable-line */ // expect: unchecked-result
}
