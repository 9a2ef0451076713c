import { distance } from 'fastest-levenshtein';

/** The known name that was probably meant: one within a few typing slips, or else one of which this is a part. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  const slips = (candidate: string): number => distance(typed, candidate.toLowerCase());
  const nearestFirst = known.toSorted((a, b) => slips(a) - slips(b));
  return (
    nearestFirst.find((candidate) => slips(candidate) <= Math.ceil(candidate.length / 3)) ??
    nearestFirst.find((candidate) => candidate.toLowerCase().includes(typed))
  );
}
