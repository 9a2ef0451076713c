// The one description of .errlint.json. Validation, the shipped JSON Schema and the reference page all come from it:
// run `npm run generate` after a change. Released keys and values may be added to, but never renamed or removed.
import * as z from 'zod/mini';
import { RULES } from '../../rules/registry';
import { ALL_RULES } from '../rule-selection';

function key<Type extends z.ZodMiniType>(type: Type, description: string): z.ZodMiniOptional<Type> {
  return z.optional(type).check(z.describe(description));
}

/** One of several words, each given with its meaning. */
function choice<Word extends string>(meanings: Record<Word, string>): z.ZodMiniEnum<{ [Key in Word]: Key }> {
  return z.enum(Object.keys(meanings) as Word[]).check(z.meta({ enumDescriptions: Object.values(meanings) }));
}

const level = choice({
  off: 'Do not run the rule.',
  on: 'Run it at its own severity.',
  info: 'Run it, and report its findings as information.',
  warning: 'Run it, and report its findings as warnings.',
  error: 'Run it, and report its findings as errors.',
});

const rules = z.strictObject({
  [ALL_RULES]: key(level, 'Every rule that this object does not name.'),
  ...Object.fromEntries(RULES.map(({ name, summary }) => [name, key(level, summary)])),
});

const pathPatterns = z.array(
  z.string().check(z.regex(/^(?!#|!?\.\.?\/)\S/, "expected a .gitignore pattern, which starts with no './' or '../'")),
);

const namePatterns = z.array(
  z.string().check(z.regex(/^\**[\w$][\w$*]*$/, "expected a C name, in which '*' may stand for any characters")),
);

const position = z.int().check(z.gte(1, 'arguments are counted from 1'), z.lte(127, 'C allows 127 arguments'));

const override = z.strictObject({
  files: pathPatterns.check(z.minLength(1, 'expected at least one pattern'), z.describe('The files to apply it to.')),
  rules: rules.check(z.describe('Levels that replace those set so far, in the same form as the top-level `rules`.')),
});

const declaration = z
  .strictObject({
    names: namePatterns.check(
      z.minLength(1, 'expected at least one name'),
      z.describe('The functions or macros. `*` stands for any characters.'),
    ),
    except: key(namePatterns, 'Names or patterns that this entry leaves out.'),
    result: key(
      choice({
        'zero-or-minus-one': '0, or -1 on failure, like `rename`.',
        'zero-or-code': '0, or any other code on failure, like `curl_easy_perform`.',
        'zero-or-errno': '0, or an error number on failure, like `pthread_create`.',
        'count-or-minus-one': '0 or more, or -1 on failure, like `read`.',
        'count-or-negative': '0 or more, or a negative code on failure, like `snprintf`.',
        'descriptor-or-minus-one': 'A file descriptor, or -1 on failure, like `open`.',
        'pointer-or-null': 'A pointer, or NULL on failure, like `fopen`.',
        'true-or-false': 'Non-zero, or 0 on failure.',
      }),
      'What it returns on success, and on failure.',
    ),
    mustCheck: key(z.boolean(), 'Whether ignoring a failure is a finding. Needs `result`. The default is `true`.'),
    errno: key(
      choice({
        'set-on-failure': 'After a failure, errno holds the cause. Needs `result`.',
        overwritten: 'It may change errno, which means nothing afterwards.',
        preserved: 'It leaves errno as it was.',
      }),
      'What it does to errno. By default nothing is assumed.',
    ),
    readsErrno: key(z.boolean(), "It reports its caller's errno, like `perror`."),
    logs: key(z.boolean(), 'It writes a diagnostic. The default is the value of `readsErrno`.'),
    returns: key(
      choice({
        always: 'The caller always carries on.',
        never: 'It ends the process or jumps away, like `abort`.',
      }),
      'Whether it comes back. The default is `always` with a `result`; otherwise it may or may not.',
    ),
    opens: key(
      choice({
        stream: 'A `FILE *` for `fclose`. Needs the result `pointer-or-null`.',
        descriptor: 'A descriptor for `close`. Needs the result `descriptor-or-minus-one`.',
      }),
      'Its result is a newly opened file.',
    ),
    writesToArgument: key(position, 'The position, from 1, of a handle that it writes to.'),
    buffersWrites: key(z.boolean(), 'A failed write may show only at the close. Needs `writesToArgument`.'),
    closesArgument: key(position, 'The position, from 1, of a handle that it closes.'),
  })
  .check(
    z.superRefine((entry, context) => {
      const demand = (name: keyof typeof entry, holds: boolean, message: string): void => {
        if (entry[name] !== undefined && !holds) context.addIssue({ code: 'custom', path: [name], message });
      };
      const hasResult = entry.result !== undefined;
      const handle = entry.opens === 'stream' ? 'pointer-or-null' : 'descriptor-or-minus-one';
      demand('mustCheck', hasResult, "'mustCheck' needs a 'result'");
      demand('errno', hasResult || entry.errno !== 'set-on-failure', "'set-on-failure' needs a 'result'");
      demand('result', entry.returns !== 'never', 'a function that never returns has no result');
      demand('opens', entry.result === handle, `this needs the result '${handle}'`);
      demand('buffersWrites', entry.writesToArgument !== undefined, "'buffersWrites' needs 'writesToArgument'");
    }),
  );

export const CONFIGURATION_SCHEMA = z.strictObject({
  $schema: key(z.string(), 'Where an editor finds this schema. errlint ignores it.'),
  rules: key(rules, 'The level of each rule, by name. `all` stands for the rules that are not named.'),
  thorough: key(z.boolean(), 'Also report what is taken for a habit in a project of 20 or more `.c` files.'),
  exclude: key(pathPatterns, 'Files that are not linted. Their functions and macros still serve other files.'),
  tests: key(pathPatterns, 'The files that are tests, in place of those with customary names.'),
  examples: key(pathPatterns, 'The files that are examples, in place of those with customary names.'),
  overrides: key(z.array(override), 'Other levels for some files. Each entry that matches applies, in order.'),
  functions: key(z.array(declaration), 'How functions that errlint cannot see behave.'),
});

export type Settings = z.infer<typeof CONFIGURATION_SCHEMA>;
export type Declaration = z.infer<typeof declaration>;
export type Level = z.infer<typeof level>;
export type Levels = Readonly<Record<string, Level | undefined>>;
