import type { Declaration, Declarator, Parameter } from '../../syntax/ast';
import type { Variable } from './instructions';

const UNUSED_NAME = /^_+$|unused|ignor|dummy|discard|junk|dont_?care|no_?warn/i;

/** Resolves names to variables by C's block scopes. */
export class Variables {
  private readonly scopes = [new Map<string, Variable>()];
  private readonly globals = new Map<string, Variable>();
  private readonly timesDeclared = new Map<string, number>();
  private readonly temporaries: Variable[] = [];
  /** How many temporaries the statements being built hold. Later statements reuse them. */
  temporariesInUse = 0;

  enterBlock(): void {
    this.scopes.push(new Map());
  }

  leaveBlock(): void {
    this.scopes.pop();
  }

  declareParameter({ name, type }: Parameter): Variable | undefined {
    return name === undefined ? undefined : this.add({ key: this.freshKey(name), name, storage: 'parameter', type });
  }

  declare(declaration: Declaration, declarator: Declarator): Variable {
    const { name, type } = declarator;
    return this.add({
      key: this.freshKey(name),
      name,
      storage: declaration.storage === 'automatic' ? 'local' : 'global',
      type,
      declarator,
      isUnused: declaration.isMarkedUnused || UNUSED_NAME.test(name),
      hasCleanup: declaration.hasCleanup,
    });
  }

  local(name: string): Variable | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  global(name: string): Variable {
    let variable = this.globals.get(name);
    if (!variable) this.globals.set(name, (variable = { key: `::${name}`, name, storage: 'global' }));
    return variable;
  }

  temporary(): Variable {
    const index = this.temporariesInUse++;
    return (this.temporaries[index] ??= { key: `%${String(index)}`, name: '', storage: 'temporary' });
  }

  private add(variable: Variable): Variable {
    this.scopes.at(-1)?.set(variable.name, variable);
    return variable;
  }

  private freshKey(name: string): string {
    const count = this.timesDeclared.get(name) ?? 0;
    this.timesDeclared.set(name, count + 1);
    return count === 0 ? name : `${name}#${String(count)}`;
  }
}
