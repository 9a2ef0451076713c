import assert from 'node:assert/strict';
import { type Contract, hasRole } from '../../src/contracts/contract';
import { libraryContract, libraryFunctionNames, specialCaseOf } from '../../src/contracts/library';
import { TABLES } from '../../src/contracts/table';

const ROWS = TABLES.flatMap((table) => Object.values(table)).flatMap((rows) => rows.trim().split('\n'));

function contracts(): Contract[] {
  return libraryFunctionNames().map((name) => libraryContract(name) ?? assert.fail(`${name} has no contract`));
}

function namesWhere(isWrong: (contract: Contract) => boolean): string[] {
  return contracts()
    .filter(isWrong)
    .map(({ name }) => name);
}

describe('the contract table', () => {
  it('has names, then parameters, then words in every row', () => {
    const malformed = ROWS.filter((row) => !/^ *(?:[A-Za-z_]\w*(?::\w+)? )+\([^()]*\)(?: [a-z-]+)*$/.test(row));
    assert.deepEqual(malformed, []);
  });

  it('names no function twice', () => {
    const names = ROWS.flatMap((row) => row.slice(0, row.indexOf('(')).trim().split(' ')).sort();
    const repeated = names.filter((name, index) => name === names[index - 1]);
    assert.deepEqual(repeated, []);
  });

  it('parses, and holds more than 500 functions that can fail', () => {
    assert.ok(contracts().filter(({ result }) => result).length > 500);
  });

  it('has special cases only of functions that it knows, and finds each by its constant', () => {
    const cases = ROWS.flatMap((row) => [...row.matchAll(/(\w+):(\w+)/g)]);
    assert.ok(cases.length > 0);
    for (const [label, name, constant] of cases) {
      assert.ok(libraryContract(name), label);
      assert.equal(specialCaseOf(name, ['fd', constant])?.name, name, label);
      assert.equal(specialCaseOf(name, ['fd']), undefined, label);
    }
  });

  it('says how a function fails wherever something depends on that', () => {
    const dependsOnFailure = (contract: Contract): boolean =>
      contract.concern !== undefined || contract.opens !== undefined || hasRole(contract, 'out');
    const incomplete = namesWhere((contract) => dependsOnFailure(contract) && !contract.result);
    assert.deepEqual(incomplete, []);
  });

  it('names the handle of every write or close that must be checked', () => {
    const incomplete = namesWhere(
      (contract) =>
        (contract.concern === 'write' && !hasRole(contract, 'write')) ||
        (contract.concern === 'close' &&
          !(['close', 'flush', 'sync'] as const).some((role) => hasRole(contract, role))),
    );
    assert.deepEqual(incomplete, []);
  });
});
