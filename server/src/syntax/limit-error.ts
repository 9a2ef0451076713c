/** A function is beyond one of errlint's stated limits. The message names the limit. */
export class LimitError extends Error {}
