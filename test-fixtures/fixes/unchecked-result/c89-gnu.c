#include <stdio.h>
#include <unistd.h>

int
first_byte (const char *path, int rewinds)
{
  FILE *in = fopen (path, "r");
  int byte = fgetc (in);
  int i;

  for (i = 0; i < 2; i++)
    {
      byte += i;
    }
  if (rewinds)
    fseek (in, 8L, SEEK_SET);
  fclose (in);
  return byte;
}
