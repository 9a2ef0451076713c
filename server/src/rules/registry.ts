import { deprecatedErrlist } from './deprecated-errlist';
import { errnoClobbered } from './errno-clobbered';
import { errnoMagicNumber } from './errno-magic-number';
import { errnoNotCleared } from './errno-not-cleared';
import { errnoNotSet } from './errno-not-set';
import { errnoPortability } from './errno-portability';
import { errnoRedeclared } from './errno-redeclared';
import { errnoWithoutFailure } from './errno-without-failure';
import { errorExitsZero } from './error-exits-zero';
import { errorToStdout } from './error-to-stdout';
import { errorWithoutReason } from './error-without-reason';
import { ignoredResult } from './ignored-result';
import { interruptedCall } from './interrupted-call';
import { partialIo } from './partial-io';
import { resourceLeak } from './resource-leak';
import type { Rule } from './rule';
import { signalErrno } from './signal-errno';
import { stdoutUnchecked } from './stdout-unchecked';
import { streamAfterClose } from './stream-after-close';
import { strerrorMisuse } from './strerror-misuse';
import { uncheckedAlloc } from './unchecked-alloc';
import { uncheckedClose } from './unchecked-close';
import { uncheckedResult } from './unchecked-result';
import { uncheckedWrite } from './unchecked-write';
import { unflushedFork } from './unflushed-fork';
import { unusedSuppression } from './unused-suppression';
import { wrongCheck } from './wrong-check';

export const RULES: readonly Rule[] = [
  uncheckedResult,
  uncheckedAlloc,
  uncheckedWrite,
  uncheckedClose,
  wrongCheck,
  errnoWithoutFailure,
  errnoNotCleared,
  errnoNotSet,
  errnoClobbered,
  errorToStdout,
  stdoutUnchecked,
  streamAfterClose,
  unflushedFork,
  errorExitsZero,
  strerrorMisuse,
  deprecatedErrlist,
  errnoRedeclared,
  errnoMagicNumber,
  resourceLeak,
  signalErrno,
  unusedSuppression,
  ignoredResult,
  partialIo,
  interruptedCall,
  errorWithoutReason,
  errnoPortability,
];
