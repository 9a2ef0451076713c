#include <stddef.h>
#include <stdio.h>
#include <unistd.h>

int statement_expression(const char *path)
{
    int c = ({
        FILE *in = fopen(path, "r"); // expect: unchecked-result
        int first = fgetc(in);
        fclose(in);
        first;
    });
    return c;
}

void assembly(const char *path)
{
    register long word __asm__("rax") = 0;
    __asm__ volatile("nop" : "=r"(word) : : "memory");
    if (word)
        chdir(path); // expect: unchecked-result
}

void computed_goto(int step, const char *path)
{
    static void *const steps[] = { &&enter, &&done };
    goto *steps[step];
enter:
    chdir(path); // expect: unchecked-result
done:
}

void case_ranges(int c, const char *path)
{
    static const char digits[256] = { ['0' ... '9'] = 1 };
    switch (c) {
    case 'a' ... 'z':
        chdir(path); // expect: unchecked-result
        [[fallthrough]];
    default:
        (void)digits;
    }
}

[[nodiscard]] static int commit(void);

int c23(const char *path)
{
    [[maybe_unused]] int moved = chdir(path);
    constexpr int million = 1'000'000;
    typeof(million) limit = million;
    FILE *in = fopen(path, "r");
    if (in == nullptr)
        return limit;
    fclose(in);
    commit(); // expect: unchecked-result
    return _Generic(limit, int: 0, default: 1);
}

__declspec(dllexport) int __stdcall calling_convention(const char *path)
{
    int(__cdecl * run)(const char *) = NULL;
    (void)ch\
dir(path);
    chdir( // expect: unchecked-result
        pa\
th);
    return run != NULL;
}
