import assert from 'node:assert/strict';
import { unknownContract } from '../../src/contracts/contract';
import { parseContract } from '../../src/contracts/notation';
import { explainContract } from '../../src/explain/contracts';
import { explainTopic, topicNames } from '../../src/explain/topics';
import { RULES } from '../../src/rules/registry';

const LINUX = { EAGAIN: 11, EWOULDBLOCK: 11, EDEADLK: 35 };
const BSD = { EAGAIN: 35, EWOULDBLOCK: 35, EDEADLK: 11 };

function assertSays(text: string | undefined, ...phrases: string[]): void {
  for (const phrase of phrases) assert.ok(text?.includes(phrase), `"${phrase}" is not in:\n${text}`);
}

describe('explanations', () => {
  it('exist for every name that may be suggested, with no gap in the text', () => {
    const broken = topicNames().filter((name) => !/^# /.test(explainTopic(name, {}) ?? ''));
    const gappy = topicNames().filter((name) => /^- (?:undefined|false)|\n{3}/m.test(explainTopic(name, {}) ?? ''));
    assert.deepEqual([broken, gappy], [[], []]);
  });

  it('do not exist for other words', () => {
    for (const word of ['', 'fopn', 'constructor', '2x']) assert.equal(explainTopic(word, LINUX), undefined);
  });

  it("hold all of a rule's documentation", () => {
    for (const { name, isDefault, documentation } of RULES) {
      const { cwe, cert, ...prose } = documentation;
      const state = isDefault ? 'On by default' : `--extend-select ${name}`;
      assertSays(explainTopic(name, {}), state, ...Object.values(prose), ...cert, ...cwe.map((id) => `CWE-${id}`));
    }
  });

  for (const [name, ...phrases] of [
    ['fopen', '<stdio.h>', '`fopen(...) == NULL`', 'sets errno', '`unchecked-result`', 'opens a stream', 'ERR33-C'],
    ['mmap', '`mmap(...) == MAP_FAILED`'],
    ['signal', '`signal(...) == SIG_ERR`'],
    ['fgetwc', '== WEOF', '`ferror` tells'],
    ['ferror', 'an earlier read or write'],
    ['strtol', '`errno != 0`', 'set `errno = 0`'],
    ['readdir', '`readdir(...) == NULL && errno != 0`'],
    ['pthread_join', 'Give the result to `strerror`'],
    ['unlink', 'No default rule reports'],
    ['printf', '`stdout-unchecked`', 'buffered'],
    ['error', 'ends the process', 'unless its status is 0'],
    ['strlen', 'leave errno alone'],
  ]) {
    it(`tell how ${name} behaves`, () => {
      assertSays(explainTopic(name, {}), ...phrases);
    });
  }

  it('tell where a contract comes from', () => {
    assertSays(explainContract(parseContract('db_open', 'pointer check', 'declared')), '.errlint.json', '== NULL');
    assertSays(explainContract(parseContract('die', 'exits', 'inferred')), 'inferred', 'ends the process');
    assertSays(explainContract(unknownContract('hidden')), 'cannot see');
  });

  it('are the same for a portable error, its number and its negated number', () => {
    const text = explainTopic('ENOENT', {});
    assertSays(text, 'does not exist', 'Its number is 2');
    assert.deepEqual([explainTopic('2', {}), explainTopic('-2', {})], [text, text]);
  });

  it("give other numbers only as this system's", () => {
    assertSays(explainTopic('EAGAIN', LINUX), 'differs by platform');
    assertSays(explainTopic('11', LINUX), 'differs by platform', '`EAGAIN`', '`EWOULDBLOCK`');
    assertSays(explainTopic('11', BSD), '`EDEADLK`');
    assertSays(explainTopic('4000', BSD), 'knows no name');
    assertSays(explainTopic('0', BSD), 'No error');
  });
});
