import type { ProjectFunction } from '../scope';

/** How many calls deep each question is pursued. What lies deeper is taken as out of sight. */
export const QUESTION_DEPTH = 4;

export interface Question<Answer> {
  (definition: ProjectFunction, depth?: number): Answer;
  /** Forgets its answers about a function, and gives a test of whether they come out the same again. */
  reopen(definition: ProjectFunction): () => boolean;
}

/** Answers are kept by depth, so that none depends on which function was asked about first. */
export function question<Answer>(
  atLimit: Answer,
  answer: (definition: ProjectFunction, deeper: number) => Answer,
): Question<Answer> {
  const answers = new Map<ProjectFunction, Answer[]>();
  const ask = (definition: ProjectFunction, depth = QUESTION_DEPTH): Answer => {
    if (depth === 0) return atLimit;
    let byDepth = answers.get(definition);
    if (!byDepth) answers.set(definition, (byDepth = []));
    return (byDepth[depth] ??= answer(definition, depth - 1));
  };
  const reopen = (definition: ProjectFunction): (() => boolean) => {
    const earlier = answers.get(definition) ?? [];
    answers.delete(definition);
    return () => earlier.every((old, depth) => ask(definition, depth) === old);
  };
  return Object.assign(ask, { reopen });
}
