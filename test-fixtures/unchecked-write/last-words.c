#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

void turns_away(int listener)
{
    int client = accept(listener, NULL, NULL);
    if (client < 0)
        return;
    write(client, "busy\n", 5);
    close(client);
}

void hides_the_echo(void) { write(STDOUT_FILENO, "\n", 1); }

void ends_the_line(int terminal) { write(terminal, "\r\n", 2); }

void stirs(const void *seed, size_t size)
{
    FILE *pool = fopen("/dev/urandom", "w");
    if (!pool)
        return;
    fwrite(seed, 1, size, pool);
    fclose(pool);
}

static int wake_fd;

static void wakes(int number)
{
    int saved = errno;
    write(wake_fd, &number, sizeof number);
    errno = saved;
}

void set_up(void) { signal(SIGINT, wakes); }

int asks(int peer, char *answer)
{
    write(peer, "state", 5);
    return read(peer, answer, 1) == 1 ? 0 : -1;
}

void replies(int peer) { send(peer, "done", 4, 0); }
