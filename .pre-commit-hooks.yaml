- id: errlint
  name: errlint
  description: Finds and repairs error-handling bugs in C
  # Not `node`: that packs the clone without building it, since .npmrc turns install scripts off.
  language: script
  entry: scripts/pre-commit-hook.mjs
  types: [c]
  # One process indexes the project once, and makes the first build alone.
  require_serial: true
