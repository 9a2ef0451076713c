import type { ProjectFunction, Scope } from '../../flow/scope';
import type { Signature } from '../../syntax/ast';
import { bodyTokens, type ParsedFunction, type Preprocessing, signatureOf } from '../../syntax/function-source';
import { type Mentions, mentionsIn } from '../../syntax/mentions';
import type { FunctionOutline } from '../../syntax/outline';
import type { OutlinedFile } from './outlined-file';
import type { RecentTrees } from './recent-trees';

/** A function of a file, read only as far as somebody asks. */
export class SourceFunction implements ProjectFunction {
  private knownSignature: Signature | undefined;
  /** Undefined until somebody has asked for `mentions`. */
  knownMentions: Mentions | undefined;

  constructor(
    private readonly trees: RecentTrees,
    readonly file: OutlinedFile,
    readonly outline: FunctionOutline,
    readonly scope: Scope & Preprocessing,
  ) {}

  get name(): string {
    return this.outline.name;
  }

  get isConditional(): boolean {
    return this.outline.isConditional;
  }

  get signature(): Signature {
    return (this.knownSignature ??= signatureOf(this.outline.header, this.name, this.scope));
  }

  get mentions(): Mentions {
    return (this.knownMentions ??= mentionsIn(bodyTokens(this.file.text, this.outline, this.scope)));
  }

  parse(): ParsedFunction {
    return this.trees.parse(this);
  }

  bodyChanged(): void {
    this.knownMentions = undefined;
  }
}
