import { ERRNO_NAMES, portableErrnoName, portableErrnoNumber } from '../contracts/errno-names';
import { bullets, page } from './markdown';

/** The numbers of the errors on the system that errlint runs on, by name. */
export type LocalErrors = Readonly<Record<string, number>>;

export function explainErrnoName(name: string): string | undefined {
  const entry = ERRNO_NAMES.get(name);
  if (!entry) return undefined;
  const value = portableErrnoNumber(name);
  const number = value === undefined ? 'Its number differs by platform.' : `Its number is ${value}.`;
  return page(`# ${name}`, entry.meaning, `\`<errno.h>\` defines it on ${entry.systems}. ${number}`);
}

export function explainErrnoNumber(value: number, local: LocalErrors): string {
  if (value === 0)
    return page('# Error 0', 'No error. A message that ends in "Success" read errno where no call had set it.');
  const portable = explainErrnoName(portableErrnoName(value) ?? '');
  if (portable !== undefined) return portable;
  const meanings = [...ERRNO_NAMES.values()]
    .filter(({ name }) => local[name] === value)
    .map(({ name, meaning }) => `\`${name}\`: ${meaning}`);
  const here = meanings.length > 0 ? 'On this system it is:' : 'errlint knows no name for it on this system.';
  return page(
    `# Error ${value}`,
    `What this number means differs by platform, so write the name in code. ${here}`,
    bullets(meanings),
  );
}
