#include <stdio.h>
#include <string.h>
#include <unistd.h>

int send_text(int fd, const char *text)
{
	if (write(fd, text, strlen(text)) != (ssize_t)strlen(text))
		return -1;
	if (write(fd, "\n", 1) != 1)
		return -1;
	return 0;
}

int count_with_an_effect(int fd, const char *text, size_t left)
{
	if (write(fd, text, left--) < 0)
		return -1;
	return left == 0;
}

int save(const char *path, const void *data, size_t size, int count)
{
	FILE *out = fopen(path, "wb");
	if (!out) {
		perror(path);
		return -1;
	}
	if (fwrite(&count, sizeof count, 1, out) != 1) {
		perror(path);
		fclose(out);
		return -1;
	}
	if (fwrite(data, size, count, out) != (size_t)count && size != 0) {
		perror(path);
		fclose(out);
		return -1;
	}
	return fclose(out);
}
