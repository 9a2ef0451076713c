const HEADERS = '#include <errno.h>\n#include <stdio.h>\n#include <string.h>\n#include <unistd.h>\n\n';

/** A write and a reported failure, each behind a branch. */
function statements(id: number): string {
  return `    if (count > ${id} && fputs("line ${id}\\n", out) == EOF)
        status = -1;
    if (rename(name, "backup ${id}") != 0) {
        fprintf(stderr, "%s: %s\\n", name, strerror(errno));
        status = -1;
    }
`;
}

/** Holds one finding. `blocks` decides its length. */
function functionOf(name: string, blocks: number): string {
  const body = Array.from({ length: blocks }, (_, id) => statements(id)).join('');
  return `int ${name}(const char *name, int count)
{
    FILE *out = fopen(name, "w");
    int status = 0;

    if (out == NULL)
        return -1;
${body}    if (fclose(out) != 0)
        status = -1;
    chdir(name);
    return status;
}

`;
}

export interface Shape {
  readonly files: number;
  /** In each file. */
  readonly functions: number;
  /** Of six lines, in each function. */
  readonly blocks: number;
}

/** A project's files by name. */
export function generatedProject({ files, functions, blocks }: Shape): Record<string, string> {
  const fileOf = (file: number): string =>
    HEADERS + Array.from({ length: functions }, (_, id) => functionOf(`save_${file}_${id}`, blocks)).join('');
  return Object.fromEntries(Array.from({ length: files }, (_, file) => [`file${file}.c`, fileOf(file)]));
}

/** About sixty lines, in `file0.c`. */
export const SMALL_PROJECT = generatedProject({ files: 1, functions: 3, blocks: 1 });
