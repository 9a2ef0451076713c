#include <errno.h>
#include <stdio.h>
#include <unistd.h>

int
first_byte (const char *path, int rewinds)
{
  FILE *in = fopen (path, "r");
  int byte;
  int i;

  if (in == NULL)
    return -1;
  byte = fgetc (in);
  for (i = 0; i < 2; i++)
    {
      byte += i;
    }
  if (rewinds)
    {
      if (fseek (in, 8L, SEEK_SET) != 0)
        {
          int saved_errno = errno;
          fclose (in);
          errno = saved_errno;
          return -1;
        }
    }
  fclose (in);
  return byte;
}
