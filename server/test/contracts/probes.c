/*
 * Calls library functions so that they fail, or succeed, and prints what came of each call for probes.test.ts.
 * Failures come from bad arguments, never from permissions, so root gets the same ones. Run it in an empty folder.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <iconv.h>
#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <net/if.h>
#include <netdb.h>
#include <poll.h>
#include <pthread.h>
#include <pwd.h>
#include <regex.h>
#include <semaphore.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/timerfd.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

/* No function sets errno to this. */
#define UNTOUCHED 54321
/* For a failure that has no error number. */
#define NO_NUMBER 0
#define CLOSED 999
#define MISSING "missing/file"

#define PROBE(outcome, expected, function, ...)                                                                     \
    do {                                                                                                            \
        errno = UNTOUCHED;                                                                                          \
        intptr_t result = (intptr_t)function(__VA_ARGS__);                                                          \
        int after = errno;                                                                                          \
        printf("{\"name\":\"%s\",\"outcome\":\"%s\",\"result\":%" PRIdPTR ",\"errno\":%d,\"expected\":%d,"          \
               "\"isErrnoUntouched\":%s}\n",                                                                        \
               #function, outcome, result, after, expected, after == UNTOUCHED ? "true" : "false");                 \
    } while (0)
#define FAILS(expected, function, ...) PROBE("failure", expected, function, __VA_ARGS__)
#define SUCCEEDS(function, ...) PROBE("success", NO_NUMBER, function, __VA_ARGS__)

static char buffer[256];

static void require(int holds, const char *what)
{
    if (!holds) {
        perror(what);
        exit(EXIT_FAILURE);
    }
}

/* A stream whose descriptor was closed behind its back, with output waiting in its buffer. */
static FILE *broken_stream(void)
{
    FILE *stream = fopen("file", "w");
    require(stream != NULL && fputc('x', stream) != EOF && close(fileno(stream)) == 0, "file");
    return stream;
}

static void streams(void)
{
    FILE *out = fopen("file", "w"), *in = fopen("file", "r");
    int ends[2];
    require(out != NULL && in != NULL && pipe(ends) == 0, "streams");
    FILE *unseekable = fdopen(ends[0], "r");
    require(unseekable != NULL, "fdopen");
    char *line = NULL;
    size_t size = 0;
    fpos_t position;

    FAILS(ENOENT, fopen, MISSING, "r");
    FAILS(EBADF, fdopen, CLOSED, "r");
    FAILS(EINVAL, popen, "true", "?");
    FAILS(EINVAL, fmemopen, buffer, sizeof buffer, "?");
    FAILS(EBADF, fread, buffer, 1, 1, out);
    FAILS(EBADF, fgetc, out);
    FAILS(EBADF, fgets, buffer, 2, out);
    FAILS(EBADF, fscanf, out, "%c", buffer);
    clearerr(out);
    FAILS(EBADF, getline, &line, &size, out);
    FAILS(EBADF, fwrite, "x", 1, 1, in);
    FAILS(EBADF, fputc, 'x', in);
    FAILS(EBADF, fputs, "x", in);
    FAILS(EBADF, fprintf, in, "%d", 1);
    FAILS(EBADF, dprintf, CLOSED, "%d", 1);
    FAILS(NO_NUMBER, ungetc, EOF, in);
    FAILS(ESPIPE, fseek, unseekable, 1, SEEK_SET);
    FAILS(ESPIPE, fseeko, unseekable, 1, SEEK_SET);
    FAILS(ESPIPE, ftell, unseekable);
    FAILS(ESPIPE, fgetpos, unseekable, &position);
    FAILS(ENOENT, freopen, MISSING, "r", in);
    FAILS(EBADF, fclose, broken_stream());
    FILE *broken = broken_stream();
    FAILS(EBADF, fflush, broken);
    fclose(broken);
    SUCCEEDS(snprintf, buffer, sizeof buffer, "%d", 1);
    SUCCEEDS(sscanf, "x", "%c", buffer);
}

static void paths(void)
{
    struct stat status;
    struct statvfs volume;
    struct dirent **entries;
    glob_t matches;
    char file_template[] = "missing/XXXXXX", folder_template[] = "missing/XXXXXX";

    FAILS(ENOENT, open, MISSING, O_RDONLY);
    FAILS(EBADF, openat, CLOSED, "file", O_RDONLY);
    FAILS(EISDIR, creat, ".", 0600);
    FAILS(ENOENT, stat, MISSING, &status);
    FAILS(ENOTDIR, lstat, "file/below", &status);
    FAILS(ENOENT, fstatat, AT_FDCWD, MISSING, &status, 0);
    FAILS(ENOENT, statvfs, MISSING, &volume);
    FAILS(ENOENT, access, MISSING, F_OK);
    FAILS(ENOTDIR, chdir, "file");
    FAILS(ENOENT, chmod, MISSING, 0600);
    FAILS(ENOENT, chown, MISSING, getuid(), getgid());
    FAILS(ENOENT, truncate, MISSING, 0);
    FAILS(ENOENT, utimensat, AT_FDCWD, MISSING, NULL, 0);
    FAILS(EEXIST, mkdir, "file", 0700);
    FAILS(EEXIST, mkfifo, "file", 0600);
    FAILS(ENOENT, link, MISSING, "other");
    FAILS(EEXIST, symlink, "other", "file");
    FAILS(EINVAL, readlink, "file", buffer, sizeof buffer);
    FAILS(ENOENT, rename, MISSING, "other");
    FAILS(ENOENT, remove, MISSING);
    FAILS(ENOENT, unlink, MISSING);
    FAILS(ENOTDIR, rmdir, "file");
    FAILS(ENOENT, realpath, MISSING, NULL);
    FAILS(ERANGE, getcwd, buffer, 1);
    FAILS(ENOENT, mkstemp, file_template);
    FAILS(ENOENT, mkdtemp, folder_template);
    FAILS(ENOTDIR, opendir, "file");
    FAILS(ENOENT, scandir, MISSING, &entries, NULL, NULL);
    FAILS(NO_NUMBER, glob, "missing/*", 0, NULL, &matches);
    FAILS(NO_NUMBER, dlopen, MISSING, RTLD_NOW);
}

static void descriptors(void)
{
    struct stat status;
    struct termios terminal;
    struct iovec vector = { buffer, 1 };
    struct epoll_event event = { 0 };
    int ends[2], file = open("file", O_RDWR);
    DIR *folder = opendir(".");
    require(file >= 0 && folder != NULL && close(dirfd(folder)) == 0, "descriptors");

    FAILS(EBADF, readdir, folder);
    FAILS(EBADF, closedir, folder);
    FAILS(EBADF, fdopendir, CLOSED);
    FAILS(EBADF, read, CLOSED, buffer, 1);
    FAILS(EBADF, write, CLOSED, buffer, 1);
    FAILS(EINVAL, pread, file, buffer, 1, -1);
    FAILS(EINVAL, pwrite, file, buffer, 1, -1);
    FAILS(EBADF, readv, CLOSED, &vector, 1);
    FAILS(EBADF, writev, CLOSED, &vector, 1);
    FAILS(EINVAL, lseek, file, -1, SEEK_SET);
    FAILS(EINVAL, ftruncate, file, -1);
    FAILS(EBADF, fsync, CLOSED);
    FAILS(EBADF, fdatasync, CLOSED);
    FAILS(EBADF, close, CLOSED);
    FAILS(EBADF, fstat, CLOSED, &status);
    FAILS(ENOTDIR, fchdir, file);
    FAILS(EBADF, fchmod, CLOSED, 0600);
    FAILS(EBADF, dup, CLOSED);
    FAILS(EBADF, dup2, CLOSED, CLOSED - 1);
    FAILS(EINVAL, dup3, file, file, 0);
    FAILS(EINVAL, pipe2, ends, -1);
    FAILS(EBADF, fcntl, CLOSED, F_GETFD);
    FAILS(EBADF, flock, CLOSED, LOCK_EX);
    FAILS(EBADF, lockf, CLOSED, F_TLOCK, 0);
    FAILS(EBADF, ioctl, CLOSED, FIONREAD, ends);
    FAILS(ENOTTY, tcgetattr, file, &terminal);
    FAILS(ENOTTY, ttyname, file);
    FAILS(ENOTTY, ttyname_r, file, buffer, sizeof buffer);
    FAILS(EBADF, posix_fallocate, CLOSED, 0, 1);
    FAILS(EBADF, posix_fadvise, CLOSED, 0, 0, POSIX_FADV_NORMAL);
    FAILS(EINVAL, select, -1, NULL, NULL, NULL, NULL);
    FAILS(EINVAL, poll, NULL, INT_MAX, 0);
    FAILS(EINVAL, epoll_create1, -1);
    FAILS(EBADF, epoll_ctl, CLOSED, EPOLL_CTL_ADD, file, &event);
    FAILS(EBADF, epoll_wait, CLOSED, &event, 1, 0);
    FAILS(EINVAL, eventfd, 0, -1);
    FAILS(EINVAL, timerfd_create, CLOCK_MONOTONIC, -1);
}

static void sockets(void)
{
    struct sockaddr_un nowhere = { AF_UNIX, MISSING };
    struct sockaddr *address = (struct sockaddr *)&nowhere;
    struct addrinfo numeric = { .ai_flags = AI_NUMERICHOST }, *found;
    struct in_addr loopback = { htonl(INADDR_LOOPBACK) };
    socklen_t length = sizeof nowhere;
    int ends[2], local = socket(AF_UNIX, SOCK_STREAM, 0);
    require(local >= 0, "socket");

    FAILS(EINVAL, socket, AF_UNIX, -1, 0);
    FAILS(EINVAL, socketpair, AF_UNIX, -1, 0, ends);
    FAILS(ENOENT, bind, local, address, length);
    FAILS(ENOENT, connect, local, address, length);
    FAILS(EBADF, listen, CLOSED, 1);
    FAILS(EINVAL, accept, local, NULL, NULL);
    FAILS(ENOTCONN, getpeername, local, address, &length);
    FAILS(EBADF, send, CLOSED, buffer, 1, 0);
    FAILS(EBADF, recv, CLOSED, buffer, 1, 0);
    FAILS(EBADF, setsockopt, CLOSED, SOL_SOCKET, SO_REUSEADDR, &local, sizeof local);
    FAILS(EBADF, shutdown, CLOSED, SHUT_RDWR);
    FAILS(EAFNOSUPPORT, inet_pton, AF_UNIX, "127.0.0.1", buffer);
    FAILS(ENOSPC, inet_ntop, AF_INET, &loopback, buffer, 1);
    FAILS(NO_NUMBER, inet_aton, "no number", &loopback);
    FAILS(NO_NUMBER, getaddrinfo, "no number", NULL, &numeric, &found);
    FAILS(ENODEV, if_nametoindex, "a name too long for any interface");
}

static void memory_and_text(void)
{
    void *block;
    wchar_t wide[2];
    regex_t pattern;
    struct passwd entry, *found;

    FAILS(ENOMEM, malloc, SIZE_MAX);
    FAILS(ENOMEM, calloc, SIZE_MAX, 2);
    FAILS(ENOMEM, realloc, NULL, SIZE_MAX);
    FAILS(ENOMEM, reallocarray, NULL, SIZE_MAX, 2);
    FAILS(EINVAL, posix_memalign, &block, 3, 1);
    FAILS(EBADF, mmap, NULL, 1, PROT_READ, MAP_PRIVATE, CLOSED, 0);
    FAILS(EINVAL, munmap, (void *)1, 1);
    FAILS(EINVAL, mprotect, (void *)1, 1, PROT_READ);
    FAILS(ERANGE, strtol, "99999999999999999999", NULL, 10);
    FAILS(ERANGE, strtoull, "99999999999999999999", NULL, 10);
    FAILS(ERANGE, strtoimax, "99999999999999999999", NULL, 10);
    FAILS(ERANGE, wcstol, L"99999999999999999999", NULL, 10);
    FAILS(EILSEQ, wcstombs, buffer, L"\xd800", sizeof buffer);
    FAILS(EILSEQ, wcrtomb, buffer, 0xd800, NULL);
    FAILS(EINVAL, iconv_open, "no such encoding", "UTF-8");
    FAILS(NO_NUMBER, regcomp, &pattern, "[", 0);
    FAILS(NO_NUMBER, setlocale, LC_ALL, "no such locale");
    FAILS(EINVAL, setenv, "a=b", "c", 1);
    FAILS(EINVAL, unsetenv, "a=b");
    FAILS(ERANGE, getpwuid_r, 0, &entry, buffer, 1, &found);
    SUCCEEDS(malloc, 1);
    SUCCEEDS(strdup, "x");
    SUCCEEDS(strtol, "1", NULL, 10);
    SUCCEEDS(mbstowcs, wide, "x", 2);
    SUCCEEDS(setenv, "a", "b", 1);
    SUCCEEDS(getenv, "a");
    SUCCEEDS(strerror, ENOENT);
}

static void processes_and_time(void)
{
    char *arguments[] = { MISSING, NULL };
    struct timespec invalid = { 0, -1 }, now;
    struct rlimit limit;
    struct tm calendar = { 0 };
    time_t far = INT64_MAX;
    sigset_t none;
    pid_t child;
    sigemptyset(&none);

    FAILS(ENOENT, execv, MISSING, arguments);
    FAILS(ENOENT, execvp, MISSING, arguments);
    FAILS(ECHILD, wait, NULL);
    FAILS(ECHILD, waitpid, -1, NULL, 0);
    FAILS(ENOENT, posix_spawn, &child, MISSING, NULL, NULL, arguments, environ);
    FAILS(EINVAL, kill, getpid(), -1);
    FAILS(EINVAL, raise, -1);
    FAILS(EINVAL, signal, SIGKILL, SIG_IGN);
    FAILS(EINVAL, sigaction, -1, NULL, NULL);
    FAILS(EINVAL, sigprocmask, -1, &none, NULL);
    FAILS(EINVAL, pthread_sigmask, -1, &none, NULL);
    FAILS(EINVAL, seteuid, -1);
    FAILS(EINVAL, setpgid, 0, -1);
    FAILS(EINVAL, getrlimit, -1, &limit);
    FAILS(EINVAL, getpriority, -1, 0);
    FAILS(EINVAL, sysconf, -1);
    FAILS(EINVAL, confstr, -1, buffer, sizeof buffer);
    FAILS(EINVAL, nanosleep, &invalid, NULL);
    FAILS(EINVAL, clock_nanosleep, CLOCK_MONOTONIC, 0, &invalid, NULL);
    FAILS(EINVAL, clock_gettime, 9999, &now);
    FAILS(NO_NUMBER, strftime, buffer, 1, "%Y", &calendar);
    FAILS(NO_NUMBER, strptime, "x", "%Y", &calendar);
    FAILS(EOVERFLOW, gmtime_r, &far, &calendar);
    SUCCEEDS(clock_gettime, CLOCK_MONOTONIC, &now);
    SUCCEEDS(getpriority, PRIO_PROCESS, 0);
    SUCCEEDS(signal, SIGUSR1, SIG_IGN);
    SUCCEEDS(raise, SIGUSR1);
}

static void threads(void)
{
    pthread_mutex_t mutex = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
    pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
    pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
    pthread_attr_t attributes;
    struct timespec past = { 0, 0 };
    sem_t semaphore;
    require(pthread_attr_init(&attributes) == 0 && sem_init(&semaphore, 0, 0) == 0, "threads");

    FAILS(EPERM, pthread_mutex_unlock, &mutex);
    SUCCEEDS(pthread_mutex_lock, &mutex);
    FAILS(EDEADLK, pthread_mutex_lock, &mutex);
    FAILS(ETIMEDOUT, pthread_cond_timedwait, &condition, &mutex, &past);
    SUCCEEDS(pthread_rwlock_rdlock, &lock);
    FAILS(EBUSY, pthread_rwlock_trywrlock, &lock);
    FAILS(EDEADLK, pthread_join, pthread_self(), NULL);
    FAILS(EINVAL, pthread_kill, pthread_self(), -1);
    FAILS(EINVAL, pthread_attr_setstacksize, &attributes, 1);
    FAILS(EINVAL, pthread_setspecific, UINT_MAX, NULL);
    FAILS(ERANGE, pthread_setname_np, pthread_self(), "a name too long for a thread");
    FAILS(EAGAIN, sem_trywait, &semaphore);
    FAILS(ETIMEDOUT, sem_timedwait, &semaphore, &past);
    FAILS(EINVAL, sem_init, &semaphore, 0, UINT_MAX);
}

int main(void)
{
    streams();
    paths();
    descriptors();
    sockets();
    memory_and_text();
    processes_and_time();
    threads();
    return fflush(stdout) != 0 || ferror(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}
