import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import * as z from 'zod/mini';
import type { Span } from '../../text/span';
import { nearestName } from '../nearest-name';
import { CONFIGURATION_SCHEMA, type Settings } from './schema';

export interface Mistake extends Span {
  readonly message: string;
}

const SYNTAX_MESSAGES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: "expected ':'",
  CommaExpected: "expected ','",
  CloseBraceExpected: "expected '}'",
  CloseBracketExpected: "expected ']'",
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'this comment is not closed',
  UnexpectedEndOfString: 'this string is not closed',
  InvalidEscapeCharacter: "unknown escape; paths are written with '/'",
  InvalidSymbol: 'not valid JSON; keys and text need double quotes',
};

const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: 'an object',
  array: 'a list in square brackets',
  string: 'text in double quotes',
  boolean: 'true or false',
  number: 'a whole number',
  int: 'a whole number',
};

/** The settings in a configuration's text, or else its mistakes in the order in which they stand. */
export function parseSettings(text: string): Settings | Mistake[] {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  // Later syntax errors mostly follow from the first.
  const [first] = errors;
  if (first) return [mistakeAt(first, SYNTAX_MESSAGES[printParseErrorCode(first.error)] ?? 'not valid JSON')];
  if (!tree) return {};

  const { data, error } = CONFIGURATION_SCHEMA.safeParse(getNodeValue(tree));
  const mistakes = [...repeatedKeys(tree), ...(error?.issues.flatMap((issue) => explain(issue, tree)) ?? [])];
  return data && mistakes.length === 0 ? data : mistakes.sort((a, b) => a.start - b.start);
}

function mistakeAt({ offset, length }: Pick<Node, 'offset' | 'length'>, message: string): Mistake {
  return { start: offset, end: offset + length, message };
}

function keysOf(node: Node): Node[] {
  return node.type === 'object' ? (node.children ?? []).flatMap((property) => property.children?.[0] ?? []) : [];
}

/** JSON lets the last one win, which would drop the first without a word. */
function repeatedKeys(node: Node): Mistake[] {
  const seen = new Set<unknown>();
  const repeats = keysOf(node).filter(({ value }) => seen.size === seen.add(value).size);
  return [
    ...repeats.map((name) => mistakeAt(name, `'${String(name.value)}' is given twice`)),
    ...(node.children ?? []).flatMap(repeatedKeys),
  ];
}

function explain(issue: z.core.$ZodIssue, tree: Node): Mistake[] {
  const path = issue.path.filter((step) => typeof step !== 'symbol');
  const node = findNodeAtLocation(tree, path);
  if (!node) {
    return [mistakeAt(findNodeAtLocation(tree, path.slice(0, -1)) ?? tree, `'${String(path.at(-1))}' is missing`)];
  }
  switch (issue.code) {
    case 'unrecognized_keys': {
      const noun = path.at(-1) === 'rules' ? 'rule' : 'key';
      const known = knownKeys(CONFIGURATION_SCHEMA, path);
      return keysOf(node)
        .filter(({ value }) => issue.keys.includes(String(value)))
        .map((name) => mistakeAt(name, unknownName(noun, String(name.value), known)));
    }
    case 'invalid_value': {
      const known = issue.values.map(String);
      if (node.type !== 'string') return [mistakeAt(node, `expected one of ${known.join(', ')}`)];
      return [mistakeAt(node, unknownName('value', String(node.value), known))];
    }
    case 'invalid_type':
      return [mistakeAt(node, `expected ${TYPE_NAMES[issue.expected] ?? issue.expected}`)];
    default:
      return [mistakeAt(node, issue.message)];
  }
}

function knownKeys(schema: z.core.$ZodType | undefined, path: readonly (string | number)[]): string[] {
  if (schema instanceof z.ZodMiniOptional) return knownKeys(schema.def.innerType, path);
  if (schema instanceof z.ZodMiniArray) return knownKeys(schema.def.element, path.slice(1));
  if (!(schema instanceof z.ZodMiniObject)) return [];
  const shape: z.core.$ZodShape = schema.shape;
  const [step, ...rest] = path;
  return step === undefined ? Object.keys(shape) : knownKeys(shape[step], rest);
}

function unknownName(noun: string, name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  const advice = nearest === undefined ? `the ${noun}s are ${known.join(', ')}` : `did you mean '${nearest}'?`;
  return `unknown ${noun} '${name}'; ${advice}`;
}
