#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

int forgets_the_seed(char **paths, int wanted, char *seed)
{
    int source = -1;
    if (!seed[0] && ((source = open("/dev/urandom", O_RDONLY)) < 0 || read(source, seed, 1) != 1))
        seed[0] = 1;
    FILE *part0 = wanted & 1 ? fopen(paths[0], "r") : NULL;
    FILE *part1 = wanted & 2 ? fopen(paths[1], "r") : NULL;
    FILE *part2 = wanted & 4 ? fopen(paths[2], "r") : NULL;
    FILE *part3 = wanted & 8 ? fopen(paths[3], "r") : NULL;
    FILE *part4 = wanted & 16 ? fopen(paths[4], "r") : NULL;
    if (part0)
        fclose(part0);
    if (part1)
        fclose(part1);
    if (part2)
        fclose(part2);
    if (part3)
        fclose(part3);
    if (part4)
        fclose(part4);
    return 0; // expect: resource-leak
}

int closes_the_seed(char **paths, int wanted, char *seed)
{
    int source = -1;
    if (!seed[0] && ((source = open("/dev/urandom", O_RDONLY)) < 0 || read(source, seed, 1) != 1))
        seed[0] = 1;
    FILE *part0 = wanted & 1 ? fopen(paths[0], "r") : NULL;
    FILE *part1 = wanted & 2 ? fopen(paths[1], "r") : NULL;
    FILE *part2 = wanted & 4 ? fopen(paths[2], "r") : NULL;
    FILE *part3 = wanted & 8 ? fopen(paths[3], "r") : NULL;
    FILE *part4 = wanted & 16 ? fopen(paths[4], "r") : NULL;
    if (part0)
        fclose(part0);
    if (part1)
        fclose(part1);
    if (part2)
        fclose(part2);
    if (part3)
        fclose(part3);
    if (part4)
        fclose(part4);
    if (source >= 0)
        close(source);
    return 0;
}
