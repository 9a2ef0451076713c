import assert from 'node:assert/strict';
import { type BitSet, includes, sizeOf, union, withMembership } from '../../src/flow/graph/bit-set';
import { seeded } from '../support/random';

const MEMBERS = Array.from({ length: 400 }, (_, member) => member);

describe('a bit set', () => {
  it('agrees with Set, and is never changed by what is made from it', () => {
    const random = seeded(1);
    const pairs: [BitSet, ReadonlySet<number>][] = [[undefined, new Set()]];
    for (let step = 0; step < 1500; step++) {
      const [bits, model] = random.pick(pairs.slice(-8));
      const [otherBits, otherModel] = random.pick(pairs);
      const [added, removed] = [random.pick(MEMBERS), random.pick([0, ...model])];
      const next: [BitSet, number[]][] = [
        [withMembership(bits, added, true), [...model, added]],
        [withMembership(bits, removed, false), [...model].filter((member) => member !== removed)],
        [union(bits, otherBits), [...model, ...otherModel]],
      ];
      const [set, members] = random.pick(next);
      pairs.push([set, new Set(members)]);
    }
    for (const [bits, model] of pairs) {
      assert.equal(sizeOf(bits), model.size);
      assert.deepEqual(new Set(MEMBERS.filter((member) => includes(bits, member))), model);
    }
  });
});
