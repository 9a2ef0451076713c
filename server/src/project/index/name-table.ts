import { appendTo } from '../../collections/groups';

/** Values by name. Nearly every name has one, and a large project has a million names, so one value takes no array. */
export class NameTable<Value> {
  private readonly firsts = new Map<string, Value>();
  private readonly others = new Map<string, Value[]>();

  get(name: string): readonly Value[] | undefined {
    const first = this.firsts.get(name);
    return first === undefined ? undefined : [first, ...(this.others.get(name) ?? [])];
  }

  has(name: string): boolean {
    return this.firsts.has(name);
  }

  /** Does nothing if `value` is the last that the name was given. */
  add(name: string, value: Value): void {
    const first = this.firsts.get(name);
    if (first === undefined) {
      this.firsts.set(name, value);
      return;
    }
    if ((this.others.get(name)?.at(-1) ?? first) !== value) appendTo(this.others, name, value);
  }

  remove(name: string, value: Value): void {
    const kept = this.get(name)?.filter((other) => other !== value) ?? [];
    this.firsts.delete(name);
    this.others.delete(name);
    for (const other of kept) this.add(name, other);
  }

  clear(): void {
    this.firsts.clear();
    this.others.clear();
  }
}
