import { hasRole } from '../../contracts/contract';
import { type ProjectFunction, resolvesTo } from '../../flow/scope';
import type { AnyNode, Expression } from '../../syntax/ast';
import { descendantsOf, withoutCasts } from '../../syntax/walk';
import type { FunctionContext } from '../rule';
import { globalsNaming } from './global-tables';

const MAX_INSTALLERS_READ = 8;
const ABOUT_SIGNALS = /^(?:sigaction|SIG[A-Z]+\d?)$/;
const HANDLER_FIELD = /^sa_(?:handler|sigaction)$/;

function functionNamed(expression: Expression): string[] {
  const inner = withoutCasts(expression);
  if (inner.kind === 'unary' && inner.operator === '&') return functionNamed(inner.operand);
  if (inner.kind === 'conditional') return [inner.whenTrue ?? inner.condition, inner.whenFalse].flatMap(functionNamed);
  return inner.kind === 'name' && !inner.name.startsWith('SIG') ? [inner.name] : [];
}

function storedInAction(node: AnyNode): string[] {
  if (node.kind === 'assignment')
    return node.target.kind === 'member' && HANDLER_FIELD.test(node.target.field) ? functionNamed(node.value) : [];
  return node.kind === 'list'
    ? node.items.flatMap(({ field = '', value }) => (HANDLER_FIELD.test(field) ? functionNamed(value) : []))
    : [];
}

/** A function of the project installs handlers if it makes one of its own parameters a handler. */
function installsHandlers(caller: ProjectFunction, name: string, followsHelpers: boolean): boolean {
  const callee = caller.scope.callee(name);
  if (callee.kind !== 'project') return callee.kind === 'stated' && hasRole(callee.contract, 'handler');
  const passesOn = (helper: ProjectFunction): boolean =>
    handlersOf(helper, false).some((handler) =>
      helper.signature.parameters.some((parameter) => parameter.name === handler),
    );
  return followsHelpers && callee.definitions.some(passesOn);
}

function nodesOf(definition: ProjectFunction): AnyNode[] {
  const parsed = definition.parse();
  return 'cause' in parsed ? [] : parsed.bodies.flatMap(descendantsOf);
}

/** The names of the functions that `installer` puts into a `struct sigaction`. */
export function actionHandlersOf(installer: ProjectFunction): string[] {
  const { words } = installer.mentions;
  return words.has('sa_handler') || words.has('sa_sigaction') ? nodesOf(installer).flatMap(storedInAction) : [];
}

/** The names of the functions that `installer` makes signal handlers, in any way. */
export function handlersOf(installer: ProjectFunction, followsHelpers = true): string[] {
  const installers = new Set(
    installer.mentions.calls
      .map(({ name }) => name)
      .filter((name) => installsHandlers(installer, name, followsHelpers)),
  );
  const passed =
    installers.size === 0
      ? []
      : nodesOf(installer).flatMap((node) =>
          node.kind === 'call' && node.callee.kind === 'name' && installers.has(node.callee.name)
            ? node.arguments.flatMap(functionNamed)
            : [],
        );
  return [...actionHandlersOf(installer), ...passed];
}

/** A `struct sigaction`, or a table of signals and their handlers, outside all functions has no installer to read. */
function isInGlobalAction(context: FunctionContext, name: string): boolean {
  return globalsNaming(context, name).some((words) => words.some((word) => ABOUT_SIGNALS.test(word)));
}

/** Whether a function of the project makes this one a signal handler. */
export function isInstalledHandler(context: FunctionContext): boolean {
  const handler = context.flow.definition;
  if (isInGlobalAction(context, handler.name)) return true;
  let read = 0;
  for (const installer of context.mentionersOf(handler)) {
    if (resolvesTo(installer.scope, handler) && handlersOf(installer).includes(handler.name)) return true;
    if (++read === MAX_INSTALLERS_READ) break;
  }
  return false;
}
