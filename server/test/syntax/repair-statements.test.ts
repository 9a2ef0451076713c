import assert from 'node:assert/strict';
import { stripAttributes } from '../../src/syntax/attributes';
import { tokenize } from '../../src/syntax/lexer';
import { repairStatements } from '../../src/syntax/repair-statements';
import { spell } from '../../src/syntax/token';

const repair = (text: string) => spell(repairStatements(stripAttributes(tokenize(text)), text));

describe('a name in capitals before a semicolon', () => {
  it('is a call where it stands as a statement', () => {
    assert.equal(repair('{ case 1: RETURN_FALSE; }'), '{ case 1 : RETURN_FALSE ( ) ; }');
  });

  it('stays a value at the end of a conditional', () => {
    assert.equal(repair('{ return ok ? 0 : EXIT_FAILURE; }'), '{ return ok ? 0 : EXIT_FAILURE ; }');
  });
});
