import type { Span } from '../text/span';

/** Replaces a span of the linted text. An empty span inserts. */
export interface TextEdit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** A safe fix only makes evident intent true. Any other is unsafe. */
  readonly safe: boolean;
  /** Sorted, never overlapping, and applied together. Two fixes may share an identical edit, such as an #include. */
  readonly edits: readonly TextEdit[];
  /** Set on each of several fixes that only the author can choose between. These are never applied in bulk. */
  readonly isChoice?: boolean;
}
