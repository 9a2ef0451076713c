import { errnoClobbered } from './errno-clobbered';
import { errnoNotCleared } from './errno-not-cleared';
import { errnoWithoutFailure } from './errno-without-failure';
import { errorToStdout } from './error-to-stdout';
import type { Rule } from './rule';
import { stdoutUnchecked } from './stdout-unchecked';
import { uncheckedClose } from './unchecked-close';
import { uncheckedResult } from './unchecked-result';
import { uncheckedWrite } from './unchecked-write';

export const RULES: readonly Rule[] = [
  uncheckedResult,
  uncheckedWrite,
  uncheckedClose,
  errnoWithoutFailure,
  errnoNotCleared,
  errnoClobbered,
  errorToStdout,
  stdoutUnchecked,
];
