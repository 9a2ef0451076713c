import { distance } from 'fastest-levenshtein';

/** The known name that was probably meant: one within a few typing slips, or else one of which this is a part. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  const nearestFirst = known.toSorted((a, b) => distance(typed, a) - distance(typed, b));
  return (
    nearestFirst.find((candidate) => distance(typed, candidate) <= Math.ceil(candidate.length / 3)) ??
    nearestFirst.find((candidate) => candidate.includes(typed))
  );
}
