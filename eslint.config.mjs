import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The layers of server/src, lowest first. Each may import only from those before it. */
const ANALYSIS_LAYERS = ['collections', 'text', 'syntax', 'contracts', 'flow', 'edits', 'rules', 'explain'];
const LAYERS = [...ANALYSIS_LAYERS, 'project', 'api'];
const FRONT_ENDS = ['lsp', 'cli'];

function importRestrictions(layer) {
  const outOfReach = FRONT_ENDS.includes(layer)
    ? FRONT_ENDS.filter((other) => other !== layer)
    : [...LAYERS.slice(LAYERS.indexOf(layer) + 1), ...FRONT_ENDS];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${outOfReach.join('|')})(/|$)`,
      message: `Imports run one way: ${LAYERS.join(' < ')} < ${FRONT_ENDS.join(', ')}.`,
    },
  ];
  if (layer !== 'syntax') patterns.push({ regex: '^web-tree-sitter', message: 'Only syntax/ sees tree-sitter.' });
  if (layer !== 'lsp') patterns.push({ regex: '^vscode', message: 'Only lsp/ sees the protocol.' });
  if (ANALYSIS_LAYERS.includes(layer)) {
    patterns.push({ regex: '^(node:)?(fs|child_process|net)(/|$)', message: 'Analysis does no I/O.' });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist/', 'test-fixtures/', 'editor-tests/.cache/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['{client,server}/src/**/*.ts', 'bench/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['{client,server}/test/**/*.ts', 'editor-tests/*.ts'], extends: [tseslint.configs.strict] },
  [...LAYERS, ...FRONT_ENDS].map(importRestrictions),
);
