import { groupBy } from '../../collections/groups';
import { standardConstant } from '../../contracts/constants';
import { type Contract, indexOfRole } from '../../contracts/contract';
import { libraryContract } from '../../contracts/library';
import type { Callee, FeatureSetting, IncludeScope, Scope } from '../../flow/scope';
import type { CType } from '../../syntax/ast';
import { type Preprocessing, signatureOf } from '../../syntax/function-source';
import { integerValue } from '../../syntax/literals';
import type { Macro } from '../../syntax/macro';
import { memberTypeIn } from '../../syntax/members';
import type { DeclarationOutline, Include } from '../../syntax/outline';
import { typesDeclaredIn } from '../../syntax/signature';
import { spell, type Token } from '../../syntax/token';
import { KEYWORDS, wordSet } from '../../syntax/words';
import { chooseMacro } from './choose-macro';
import { featureSettingIn } from './feature-macros';
import { closeness, type OutlinedFile } from './outlined-file';
import type { Program } from './program';
import { SourceFunction } from './source-function';

/** More definitions of one name than this belong to separate programs, and tell nothing about a call. */
const MAX_ALTERNATIVES = 4;
const NEVER_EXPANDED = wordSet(
  'errno stdin stdout stderr assert bool va_start va_end va_arg va_copy __attribute__ offsetof sa_handler sa_sigaction TEMP_FAILURE_RETRY',
);
/** Headers whose functions have everyday names, such as `error` and `warn`, that many projects use for their own. */
const EVERYDAY_HEADERS = wordSet('err.h error.h');

/** A project that ships `error(int status, int errnum, ...)` or `err(int status, ...)` ships the library's. */
function isStatusFirst(contract: Contract, prototype: readonly Token[]): boolean {
  const numbers = indexOfRole(contract, 'format');
  return (
    numbers > 0 &&
    new RegExp(String.raw`\b${contract.name} \( (?:int \w* ?, ){${numbers}}(?:const )?char `).test(spell(prototype))
  );
}

/** What names mean in one file: by its own text, then its headers, then the library, then the project's other files. */
export class FileScope implements Scope, IncludeScope, Preprocessing {
  readonly functions: readonly SourceFunction[];
  private readonly functionsByName: ReadonlyMap<string, readonly SourceFunction[]>;
  private readonly closure: ReadonlyMap<OutlinedFile, number>;
  private readonly macros = new Map<string, Macro | null>();
  private readonly callees = new Map<string, Callee>();

  constructor(
    private readonly program: Program,
    readonly file: OutlinedFile,
  ) {
    this.closure = program.index.closureOf(file);
    this.functions = file.outline.functions.map((outline) => new SourceFunction(program.trees, file, outline, this));
    this.functionsByName = groupBy(this.functions, ({ name }) => name);
  }

  readonly macro = (name: string): Macro | undefined => {
    // Every word of every body is asked about, and most are keywords or locals.
    if (!this.program.index.hasDeclarer(name) && !this.file.outline.macros.has(name)) return undefined;
    let macro = this.macros.get(name);
    if (macro === undefined) this.macros.set(name, (macro = this.findMacro(name) ?? null));
    return macro ?? undefined;
  };

  definesMacro(name: string): boolean {
    return this.declarers(name).some(({ outline }) => outline.macros.has(name));
  }

  featureSetting(name: string): FeatureSetting {
    return featureSettingIn(this.program.index, this.file, name);
  }

  includesSystemHeader(header: string): boolean {
    const isThatHeader = ({ isAngled, path }: Include): boolean => isAngled && path === header;
    return (
      this.file.outline.includes.some(isThatHeader) ||
      this.program.index.angledIncludersOf(header).some((includer) => this.closure.has(includer))
    );
  }

  isTypeName(name: string): boolean {
    return this.declarations(name).some(({ kind }) => kind === 'type');
  }

  isUnion(typeName: string): boolean {
    return (
      typeName.startsWith('union') ||
      this.declarations(typeName).some(({ kind, tokens }) => kind === 'type' && tokens[1]?.text === 'union')
    );
  }

  memberType(typeName: string, field: string): CType | undefined {
    const [typedef] = this.declarations(typeName).filter(({ kind }) => kind === 'type');
    const [, keyword, tag] = typedef?.tokens ?? [];
    const struct = keyword?.text === 'struct' && tag?.text !== '<anonymous>' ? `struct ${tag?.text ?? ''}` : typeName;
    const [members, ...others] = this.declarers(struct).flatMap(({ outline }) => outline.structs.get(struct) ?? []);
    return members === undefined || others.length > 0 ? undefined : memberTypeIn(members, field);
  }

  declaredType(name: string): CType | undefined {
    const [first, ...others] = this.declarations(name);
    const isSure =
      first?.isConditional === false && first.kind !== 'function' && others.every((other) => !other.isConditional);
    return isSure ? typesDeclaredIn([first.tokens]).get(name) : undefined;
  }

  constant(name: string): number | undefined {
    const values = new Set(this.declarers(name).flatMap(({ outline }) => outline.enumerators.get(name) ?? []));
    for (const { tokens } of this.declarations(name)) {
      const [equals, value] = tokens.slice(-2);
      if (equals?.text === '=' && value?.kind === 'number' && tokens.some(({ text }) => text === 'const'))
        return integerValue(value.text);
    }
    return values.size === 1 ? [...values][0] : undefined;
  }

  callee(name: string): Callee {
    let callee = this.callees.get(name);
    if (!callee) this.callees.set(name, (callee = this.findCallee(name)));
    return callee;
  }

  functionsNamed(name: string): readonly SourceFunction[] {
    return this.functionsByName.get(name) ?? [];
  }

  private findCallee(name: string): Callee {
    const stated = this.program.declared(name) ?? this.libraryFunction(name);
    if (stated) return { kind: 'stated', contract: stated };
    const prototypes = this.prototypes(name).map(({ tokens }) => signatureOf(tokens, name, this));
    const visible = this.visibleDefinitions(name);
    const definitions = visible.length > 0 ? visible : this.exportedDefinitions(name);
    return definitions.length > 0 ? { kind: 'project', definitions, prototypes } : { kind: 'unknown', prototypes };
  }

  /** A project that defines a function of the library's in another file, and includes its header, ships a fallback. */
  private libraryFunction(name: string): Contract | undefined {
    const contract = libraryContract(name);
    if (!contract?.header) return undefined;
    const isShim = ({ outline }: SourceFunction): boolean =>
      outline.isConditional && this.includesSystemHeader(contract.header ?? '');
    if (!this.visibleDefinitions(name).every(isShim)) return undefined;
    if (this.declarations(name).some(({ kind }) => kind !== 'function')) return undefined;
    const isIncluded = this.includesSystemHeader(contract.header);
    const hasOwnPrototype = this.prototypes(name).some(({ tokens }) => tokens.at(-2)?.text !== '(');
    if (EVERYDAY_HEADERS.has(contract.header)) {
      const isShipped = this.prototypes(name).some(({ tokens }) => isStatusFirst(contract, tokens));
      return isShipped || (isIncluded && !hasOwnPrototype) ? contract : undefined;
    }
    return isIncluded || (!hasOwnPrototype && this.exportedDefinitions(name).length === 0) ? contract : undefined;
  }

  private visibleDefinitions(name: string): readonly SourceFunction[] {
    const own = this.functionsNamed(name);
    const inHeaders = (): SourceFunction[] =>
      this.headersDeclaring(name).flatMap((header) => this.definitionsIn(header, name));
    const all = own.length > 0 ? own : inHeaders();
    const native = all.filter(({ outline }) => !outline.isForeign);
    return native.length > 0 || libraryContract(name) ? native : all;
  }

  private exportedDefinitions(name: string): readonly SourceFunction[] {
    const { index } = this.program;
    let paths = index.exportersOf(name);
    if (paths.length > MAX_ALTERNATIVES) {
      const nearest = paths.reduce((best, path) => Math.max(best, closeness(path, this.file.path)), 0);
      paths = paths.filter((path) => closeness(path, this.file.path) === nearest);
    }
    if (paths.length > MAX_ALTERNATIVES) return [];
    return paths
      .flatMap((path) => index.file(path) ?? [])
      .flatMap((file) => this.definitionsIn(file, name))
      .filter(({ outline }) => !outline.isStatic && !outline.isForeign);
  }

  private definitionsIn(file: OutlinedFile, name: string): readonly SourceFunction[] {
    const isThere = this.program.hasScope(file) || file.outline.functions.some((outline) => outline.name === name);
    return isThere ? this.program.scopeOf(file).functionsNamed(name) : [];
  }

  private findMacro(name: string): Macro | undefined {
    const own = this.file.outline.macros.get(name);
    if (!own && this.file.outline.undefinedNames.has(name)) return undefined;
    const definitions = own ?? this.headersDeclaring(name).flatMap(({ outline }) => outline.macros.get(name) ?? []);
    if (definitions.length === 0 || NEVER_EXPANDED.has(name) || KEYWORDS.has(name) || standardConstant(name))
      return undefined;
    const macro = chooseMacro(definitions);
    if (macro?.parameters && this.program.declared(name)) return undefined;
    if (!macro || !this.libraryFunction(name)) return macro;
    // A macro that stands in for a library function under some `#if`, or wraps it, behaves as the function does.
    const isConditional = definitions.some((definition) => definition.isConditional);
    return isConditional || macro.body.some(({ text }) => text === name) ? undefined : macro;
  }

  private prototypes(name: string): DeclarationOutline[] {
    return this.declarations(name).filter(({ kind }) => kind === 'function');
  }

  private declarations(name: string): DeclarationOutline[] {
    return this.declarers(name).flatMap(({ outline }) => outline.declarations.get(name) ?? []);
  }

  private declarers(name: string): OutlinedFile[] {
    return [this.file, ...this.headersDeclaring(name)];
  }

  private headersDeclaring(name: string): OutlinedFile[] {
    const { closure } = this;
    const headers = this.program.index.declarersOf(name)?.filter((header) => closure.has(header)) ?? [];
    return headers.sort((a, b) => (closure.get(a) ?? 0) - (closure.get(b) ?? 0));
  }
}
