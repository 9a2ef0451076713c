import assert from 'node:assert/strict';
import { LARGE_PROJECT, projectOf } from '../support/lint';

/** The rules that fire in `file.c`, alone and then beside twenty other sources and `others`. */
async function aloneAndInLargeProject(text: string, others: Record<string, string> = {}) {
  const rulesIn = async (files: Record<string, string>) =>
    (await projectOf({ 'file.c': text, 'own.h': '', ...files })).lint('file.c').findings.map(({ rule }) => rule);
  return [await rulesIn({}), await rulesIn({ ...LARGE_PROJECT, ...others })];
}

const programs = (count: number, body = '') =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`tool${n}.c`, `int main(void) { ${body} }\n`]));

describe("a large project's customs", () => {
  describe('a program that shares no header', () => {
    const aid = (start = '') => `int main(int argc, char **argv) { ${start} chdir(argv[1]); return 0; }`;

    it("is a developer's aid", async () => {
      assert.deepEqual(await aloneAndInLargeProject(aid()), [['unchecked-result'], []]);
    });

    it('is the product if it takes options, includes a header, or is one of a collection', async () => {
      for (const [text, others] of [
        [aid('getopt(argc, argv, "v");'), {}],
        [`#include "own.h"\n${aid()}`, {}],
        [`#include <own/api.h>\n${aid()}`, { 'include/own/api.h': '' }],
        [aid(), programs(25)],
      ] as const)
        assert.deepEqual((await aloneAndInLargeProject(text, others))[1], ['unchecked-result']);
    });
  });

  describe('unchecked output', () => {
    const printing = (count: number) =>
      `#include "own.h"\nint main(int argc, char **argv) { ${'printf("%d\\n", argc);'.repeat(count)} return 0; }`;

    it('counts in a report, and not in a helper with one line to print', async () => {
      assert.deepEqual(await aloneAndInLargeProject(printing(1)), [['stdout-unchecked'], []]);
      assert.deepEqual((await aloneAndInLargeProject(printing(10)))[1], ['stdout-unchecked']);
    });

    it('counts in one of many programs only if others check theirs', async () => {
      const rulesBeside = async (count: number, body: string) =>
        (await aloneAndInLargeProject(printing(count), programs(5, body)))[1];
      assert.deepEqual(await rulesBeside(10, ''), []);
      assert.deepEqual(await rulesBeside(10, 'return ferror(stdout);'), ['stdout-unchecked']);
      assert.deepEqual(await rulesBeside(1, 'atexit(close_stdout);'), ['stdout-unchecked']);
    });
  });

  it("leaves a helper's reply on stdout alone, unless its other errors go to stderr", async () => {
    const helper = (other: string) =>
      `int set(int n) { if (n < 0) { puts("invalid number"); return -1; } if (n > 9) { ${other} return -1; } return 0; }`;
    assert.deepEqual(await aloneAndInLargeProject(helper('')), [['error-to-stdout'], []]);
    assert.deepEqual((await aloneAndInLargeProject(helper('fputs("too large", stderr);')))[1], ['error-to-stdout']);
  });

  it('takes the end of the process for a close, where no more work comes first', async () => {
    const step = 'int step(char *path) { int fd = open(path, 0); return fd < 0 || fchdir(fd); }\n';
    const inLargeProject = async (main: string) =>
      (await aloneAndInLargeProject(`#include "own.h"\n${step}${main}`))[1];
    const last = 'int main(int argc, char **argv) { return step(argv[1]); }\n';
    assert.deepEqual(await inLargeProject(last), []);
    assert.deepEqual(await inLargeProject(`#ifdef DRIVER\n${last}#endif\n`), ['resource-leak']);
    assert.deepEqual(await inLargeProject('int main(int argc, char **argv) { return step(argv[1]) || serve(); }'), [
      'resource-leak',
    ]);
  });

  it('takes it for no close where the function closes the handle on another path', async () => {
    const text = `#include "own.h"
      int step(char *path) { int fd = open(path, 0); if (fd < 0 || fchdir(fd)) return -1; return close(fd); }
      int main(int argc, char **argv) { return step(argv[1]); }`;
    assert.deepEqual((await aloneAndInLargeProject(text))[1], ['resource-leak']);
  });

  it('lets a report begin on stderr before it reads errno, if nothing else comes between', async () => {
    const reporting = (between: string) =>
      `void enter(char *p, int fd) { if (chdir(p)) { fputs("stop: ", stderr); ${between} perror(p); } }`;
    assert.deepEqual(await aloneAndInLargeProject(reporting('')), [['errno-clobbered'], []]);
    assert.deepEqual((await aloneAndInLargeProject(reporting('close(fd);')))[1], ['errno-clobbered']);
  });

  it('takes errno for 0 while options are read, until a call may have set it', async () => {
    const parsing = (start: string) => `#include "own.h"
      int main(int argc, char **argv) { ${start} long n = strtol(argv[1], NULL, 10); return errno ? 2 : n > 0; }`;
    assert.deepEqual(await aloneAndInLargeProject(parsing('')), [['errno-not-cleared'], []]);
    assert.deepEqual((await aloneAndInLargeProject(parsing('unlink("old");')))[1], ['errno-not-cleared']);
  });

  it('trusts a seek to a position that an object keeps, and not to one that is worked out', async () => {
    const seeking = (offset: string) => `void go(int fd, struct entry *e) { lseek(fd, ${offset}, SEEK_SET); }`;
    assert.deepEqual(await aloneAndInLargeProject(seeking('e->start')), [['unchecked-result'], []]);
    assert.deepEqual((await aloneAndInLargeProject(seeking('e->block * 512')))[1], ['unchecked-result']);
  });

  it('takes text that is flushed into a long-lived stream for a display, and blocks for data', async () => {
    const sending = (write: string) => `int put(struct peer *p) { ${write}; fflush(p->out); return 0; }`;
    assert.deepEqual(await aloneAndInLargeProject(sending('fputs("ready", p->out)')), [['unchecked-close'], []]);
    assert.deepEqual((await aloneAndInLargeProject(sending('fwrite(p, 1, 8, p->out)')))[1], ['unchecked-close']);
  });

  it("lets a helper that always shows errno report what is no call's failure", async () => {
    const text = `static void stop(char *why) { perror(why); exit(1); }
      void enter(char *p, int n) { if (chdir(p)) stop(p); if (n > 9) stop("too deep"); }`;
    assert.deepEqual(await aloneAndInLargeProject(text), [['errno-without-failure'], []]);
  });

  it('minds a declaration of errno only where the header is missing', async () => {
    assert.deepEqual(await aloneAndInLargeProject('#include <errno.h>\nextern int errno;'), [['errno-redeclared'], []]);
    assert.deepEqual((await aloneAndInLargeProject('extern int errno;'))[1], ['errno-redeclared']);
  });

  it('lets a tested open stand for the lookup of its path', async () => {
    const text = 'int terminal(void) { int fd = open(ttyname(0), O_RDWR); return fd < 0 ? -1 : fd; }';
    assert.deepEqual(await aloneAndInLargeProject(text), [['unchecked-result'], []]);
  });

  it('lets a child that has failed flush what it inherited', async () => {
    const text = 'void run(char **v) { puts("go"); if (fork() == 0) { execvp(v[0], v); exit(127); } }';
    assert.deepEqual(await aloneAndInLargeProject(text), [['unflushed-fork'], []]);
  });

  it('takes a write that is retried and not tested for best-effort', async () => {
    const text = 'int tell(int fd, int status) { TEMP_FAILURE_RETRY(write(fd, &status, 4)); return 0; }';
    assert.deepEqual(await aloneAndInLargeProject(text), [['unchecked-write'], []]);
  });

  it('takes an assignment for the use that a declaration demands', async () => {
    const text = '[[nodiscard]] int look_up(int *out);\nint get(int n) { int status = look_up(&n); return dup(n); }';
    assert.deepEqual(await aloneAndInLargeProject(text), [['unchecked-result'], []]);
  });

  it('does not mind how a failure would be answered that cannot happen', async () => {
    const masking = (how: string, test: string) =>
      `void mask(int how, sigset_t *set) { if (pthread_sigmask(${how}, set, NULL) ${test}) perror("mask"); }`;
    assert.deepEqual(await aloneAndInLargeProject(masking('SIG_BLOCK', '!= 0')), [['errno-not-set'], []]);
    assert.deepEqual(await aloneAndInLargeProject(masking('SIG_BLOCK', '< 0')), [['wrong-check', 'errno-not-set'], []]);
    assert.deepEqual((await aloneAndInLargeProject(masking('how', '!= 0')))[1], ['errno-not-set']);
  });

  it('takes strerror_r for the XSI variant unless something may select the other in time', async () => {
    const describing = (includes: string) =>
      `${includes}\nchar *describe(int error, char *text) { strerror_r(error, text, 80); return text; }`;
    const rulesAfter = async (includes: string) =>
      (await aloneAndInLargeProject(describing(includes), { 'gnu.h': '#define _GNU_SOURCE' }))[1];
    assert.deepEqual(await aloneAndInLargeProject(describing('#include <string.h>')), [['strerror-misuse'], []]);
    assert.deepEqual(await rulesAfter('#include <string.h>\n#include "gnu.h"'), []);
    assert.deepEqual(await rulesAfter('#include "gnu.h"\n#include <string.h>'), ['strerror-misuse']);
    assert.deepEqual(await rulesAfter('#include <config.h>\n#include <string.h>'), ['strerror-misuse']);
  });

  it('takes stdout for a terminal after a prompt, with curses, and once stderr goes there too', async () => {
    for (const start of ['printf("Sure? "); if (getchar() < 0) return 0;', 'initscr();', 'dup2(1, 2);']) {
      const text = `int enter(char *p) { ${start} if (!chdir(p)) return 0; puts("cannot enter"); return -1; }`;
      assert.deepEqual(await aloneAndInLargeProject(text), [['error-to-stdout'], []], start);
    }
  });

  it('lets main overwrite a descriptor once, but not in each round of a loop', async () => {
    const program = (body: string) => `#include "own.h"\nint main(int n, char **v) { int fd; ${body} return fd < 0; }`;
    const twice = program('fd = open("a", 0); if (fd < 0) return 1; fd = open("b", 0);');
    assert.deepEqual(await aloneAndInLargeProject(twice), [['resource-leak'], []]);
    const looping = program('while (n--) if ((fd = open("a", 0)) < 0) return 1;');
    assert.deepEqual((await aloneAndInLargeProject(looping))[1], ['resource-leak']);
  });

  it('takes a seek to a fixed offset to work', async () => {
    const seeking = (to: string) => `int at(int fd, long n) { lseek(fd, ${to}, SEEK_SET); return read(fd, &n, 1); }`;
    assert.deepEqual(await aloneAndInLargeProject(seeking('4')), [['unchecked-result'], []]);
    assert.deepEqual((await aloneAndInLargeProject(seeking('n')))[1], ['unchecked-result']);
  });

  it('leaves a failed send to the next read from the peer', async () => {
    const text = 'int greet(int peer) { send(peer, "hi", 2, 0); return 0; }';
    assert.deepEqual(await aloneAndInLargeProject(text), [['unchecked-write'], []]);
  });

  it('takes descriptor 0 to be in use by the time that a socket is opened', async () => {
    const opening = (call: string) => `int start(char *path) { int fd = ${call}; return fd <= 0 ? -1 : fd; }`;
    assert.deepEqual(await aloneAndInLargeProject(opening('socket(2, 1, 0)')), [['wrong-check'], []]);
    assert.deepEqual((await aloneAndInLargeProject(opening('open(path, 0)')))[1], ['wrong-check']);
  });

  it('takes a macro that allocates without a test, and a spelled-out stdout, to be chosen', async () => {
    const allocating = '#define NEW(p) (p = malloc(4), *p = 0)\nvoid make(int *p) { NEW(p); }';
    assert.deepEqual(await aloneAndInLargeProject(allocating), [['unchecked-alloc'], []]);
    const printing = 'int enter(char *p) { if (!chdir(p)) return 0; fprintf(stdout, "cannot enter"); return -1; }';
    assert.deepEqual(await aloneAndInLargeProject(printing), [['error-to-stdout'], []]);
  });

  it('does not miss a limit that an old errno rejects, but does miss 64 ones', async () => {
    const parsing = (call: string, limit: string) =>
      `int parse(char *s) { long n = ${call}(s, 0, 0); return errno == ERANGE && n == ${limit} ? -1 : 0; }`;
    assert.deepEqual(await aloneAndInLargeProject(parsing('strtol', 'LONG_MAX')), [['errno-not-cleared'], []]);
    assert.deepEqual((await aloneAndInLargeProject(parsing('strtoull', 'ULLONG_MAX')))[1], ['errno-not-cleared']);
  });

  it('takes a raw write for a note, unless something shows that it stores data', async () => {
    const writing = (before: string) => `void put(int fd, char *p, long n) { ${before} write(fd, p, n); }`;
    assert.deepEqual(await aloneAndInLargeProject(writing('')), [['unchecked-write'], []]);
    for (const before of [
      'fd = open(p, O_WRONLY); if (fd < 0) return; keep(fd);',
      'if (lseek(fd, n, SEEK_SET) < 0) return;',
      'if (write(fd, p, 4) != 4) return;',
      'if ((n = read(0, p, 64)) <= 0) return;',
    ])
      assert.deepEqual((await aloneAndInLargeProject(writing(before)))[1], ['unchecked-write'], before);
  });

  it('judges a literal that fwrite is given at the close', async () => {
    const text = `void put(char *p) {
      FILE *out = fopen(p, "w"); if (!out) exit(1); fwrite("[core]", 1, 6, out); fclose(out); }`;
    assert.deepEqual(await aloneAndInLargeProject(text), [['unchecked-write', 'unchecked-close'], ['unchecked-close']]);
  });

  it('lets the test of a read stand for that of the open, unless its message would mislead', async () => {
    const reading = (answer: string) =>
      `int peek(char *p) { int fd = open(p, 0); long n = read(fd, p, 9); close(fd); if (n < 1) { ${answer} return -1; } return 0; }`;
    assert.deepEqual(await aloneAndInLargeProject(reading('')), [['unchecked-result'], []]);
    assert.deepEqual((await aloneAndInLargeProject(reading('fputs("cannot read", stderr);')))[1], ['unchecked-result']);
  });

  it("does not mind a handler's wake-up byte, but does its wait", async () => {
    const handling = (call: string) =>
      `static void on(int n) { (void)!${call}; }\nvoid install(void) { signal(SIGCHLD, on); }`;
    assert.deepEqual(await aloneAndInLargeProject(handling('write(waker, &n, 1)')), [['signal-errno'], []]);
    assert.deepEqual((await aloneAndInLargeProject(handling('waitpid(-1, &n, WNOHANG)')))[1], ['signal-errno']);
  });

  it("leaves a CGI program's errors in its reply", async () => {
    const text = `void start(void) { puts("Content-type: text/plain"); }
      void enter(char *p) { if (chdir(p)) { puts("cannot enter"); exit(1); } }`;
    assert.deepEqual(await aloneAndInLargeProject(text), [['error-to-stdout'], []]);
  });

  it('lets a logging macro print where it does', async () => {
    const text = `#define LOG(text) puts(text)\nint enter(char *path) { if (chdir(path)) { LOG("cannot enter"); return -1; } return 0; }`;
    assert.deepEqual(await aloneAndInLargeProject(text), [['error-to-stdout'], []]);
  });

  it('takes a wrapper whose result most callers discard for best-effort', async () => {
    const text = 'int enter(char *path) { return chdir(path); }\nvoid start(char *path) { enter(path); }';
    assert.deepEqual(await aloneAndInLargeProject(`${text}\nvoid stop(char *a, char *b) { enter(a); enter(b); }`), [
      ['unchecked-result', 'unchecked-result', 'unchecked-result'],
      [],
    ]);
    const careful = { 'other.c': 'int resume(char *path) { return enter(path) ? -1 : 0; }' };
    assert.deepEqual((await aloneAndInLargeProject(text, careful))[1], ['unchecked-result']);
  });
});
