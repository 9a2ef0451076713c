import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { contributes } from '../../package.json';
import schema from '../../schema/errlint.schema.json';
import { SETTINGS } from '../../server/src/lsp/settings';
import { parseSettings } from '../../server/src/project/configuration/parse';
import { STARTER_CONFIGURATION } from '../../server/src/project/configuration/starter';
import { Command } from '../src/command-names';

describe("the extension's manifest", () => {
  const { properties } = contributes.configuration;

  it('lists exactly the settings that the server declares, each for a folder', () => {
    assert.deepEqual(
      Object.entries(properties).map(([name, each]) => [
        name,
        each.type,
        each.default,
        each.markdownDescription,
        each.scope,
      ]),
      Object.entries(SETTINGS).map(([name, each]) => [
        `errlint.${name}`,
        typeof each.default,
        each.default,
        each.description,
        'resource',
      ]),
    );
  });

  it("offers the levels that the project's file has", () => {
    assert.deepEqual(
      properties['errlint.rules'].additionalProperties.enum,
      schema.properties.rules.properties.all.enum,
    );
  });

  it('lists exactly the commands of the extension', () => {
    assert.deepEqual(contributes.commands.map(({ command }) => command).sort(), Object.values(Command).sort());
  });
});

describe('the starter configuration', () => {
  it('changes nothing as it stands', () => {
    assert.equal(
      JSON.stringify(parseSettings(STARTER_CONFIGURATION)),
      '{"rules":{},"exclude":[],"overrides":[],"functions":[]}',
    );
  });

  it('is valid with its examples taken out of their comments', () => {
    const settings = parseSettings(STARTER_CONFIGURATION.replace(/^ {4}\/\/ /gm, ''));
    assert.ok(!Array.isArray(settings), JSON.stringify(settings));
    assert.equal(settings.functions?.length, 1);
  });
});
