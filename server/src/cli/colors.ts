import picocolors from 'picocolors';
import type { Terminal } from './terminal';

export const COLOR_MODES = ['auto', 'always', 'never'] as const;
export type ColorMode = (typeof COLOR_MODES)[number];
export type Colors = ReturnType<typeof picocolors.createColors>;

export function colorsFor(mode: ColorMode, isTerminal: boolean, env: Terminal['env']): Colors {
  return picocolors.createColors(mode === 'auto' ? wantsColor(isTerminal, env) : mode === 'always');
}

function wantsColor(isTerminal: boolean, { NO_COLOR, FORCE_COLOR, TERM }: Terminal['env']): boolean {
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0';
  return isTerminal && TERM !== 'dumb';
}
