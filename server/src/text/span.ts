/** A half-open range of UTF-16 offsets into a file's decoded text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function spanContains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
