#include <stdio.h>
#include <string.h>
#include <unistd.h>

int send_text(int fd, const char *text)
{
	write(fd, text, strlen(text));
	write(fd, "\n", 1);
	return 0;
}

int count_with_an_effect(int fd, const char *text, size_t left)
{
	write(fd, text, left--);
	return left == 0;
}

int save(const char *path, const void *data, size_t size, int count)
{
	FILE *out = fopen(path, "wb");
	if (!out) {
		perror(path);
		return -1;
	}
	fwrite(&count, sizeof count, 1, out);
	fwrite(data, size, count, out);
	return fclose(out);
}
