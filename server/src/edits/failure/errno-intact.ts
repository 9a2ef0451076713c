import { overwritesErrno } from '../../contracts/contract';
import { isFailedTest, isRunOf } from '../../flow/queries';
import { findOnEveryPath } from '../../flow/search';
import type { TraceEvent } from '../../flow/trace';

/**
 * Whether errno holds the error of a failed call on every path to these events. The trace is searched, since a path's
 * own record of errno is dropped where the code never reads it.
 */
export function isErrnoIntact(events: readonly TraceEvent[]): boolean {
  const overwrites = (event: TraceEvent): boolean => event.kind === 'call' && overwritesErrno(event.contract);
  const failures = findOnEveryPath(events, 'previous', isFailedTest, overwrites)?.filter(isFailedTest);
  return (
    failures?.every((test) => {
      const isCause = isRunOf(test.after.source);
      return test.after.contract?.errno === 'sets' && findOnEveryPath([test], 'previous', isCause, overwrites);
    }) === true
  );
}
