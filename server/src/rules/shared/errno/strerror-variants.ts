import { hasTrait } from '../../../contracts/contract';
import { fillErrorBuffer, useErrorBuffer } from '../../../edits/mend-strerror';
import type { CallSite } from '../../../flow/graph/instructions';
import { readsOutsideTests } from '../../../flow/graph/liveness';
import { isResultIgnored } from '../../../flow/queries';
import type { AnyNode } from '../../../syntax/ast';
import { isUnderDirective } from '../../../syntax/conditional-stack';
import { isName, parentsIn } from '../../../syntax/walk';
import type { FunctionContext, Report } from '../../rule';
import { calleeSpan } from '../evidence';
import { sitesWhere } from '../sites';

const XSI_MACROS = ['_POSIX_C_SOURCE', '_XOPEN_SOURCE'];

/** Calls of `strerror_r` that are written for the variant that is not selected, or that hold for XSI alone. */
export function variantMisuses(context: FunctionContext): Report[] {
  const { flow, scope, variants, source, outline, customs } = context;
  const calls = sitesWhere(flow.trace, ({ contract }) => hasTrait(contract, 'two-variants'));
  // Who undefines the macro has chosen a variant.
  if (calls.length === 0 || outline.undefinedNames.has('_GNU_SOURCE')) return [];
  const setting = scope.featureSetting('_GNU_SOURCE');
  const isGnu = setting === 'set';
  const isXsi = !scope.definesMacro('_GNU_SOURCE') && XSI_MACROS.some((name) => scope.definesMacro(name));
  // A large project's messages would have been empty long ago, had a compiler flag selected the GNU variant.
  const mayBeGnu = !isXsi && (setting !== 'unset' || !customs.isLenient);
  return calls.flatMap(({ site }) => {
    const report = (message: string, fixes?: Report['fixes']): Report[] => [{ at: calleeSpan(site), message, fixes }];
    const { holder } = site;
    if (
      holder &&
      usageOf(context, site) === 'string' &&
      !site.isNeverRead &&
      !readsOutsideTests(flow.graph, holder.key) &&
      !isXsi
    )
      return report(
        'The GNU `strerror_r` usually returns a constant text and leaves the buffer unfilled. Use its result as the text, not just as a status.',
      );
    // Under `#if`, the author has told the variants apart.
    const isEverywhere = variants.every(({ graph }) => graph.calls.some(({ node }) => node.start === site.node.start));
    if (
      source.isConditional ||
      !isEverywhere ||
      (variants.length === 1 && isUnderDirective(context.text, source.body, site.node.start))
    )
      return [];
    const usage = isResultIgnored(site) ? 'buffer' : usageOf(context, site);
    if (usage === 'buffer' && mayBeGnu)
      return report(
        `The GNU \`strerror_r\`${isGnu ? '' : ', which `_GNU_SOURCE` selects,'} usually returns a constant text and leaves the buffer unfilled. Use its result${isGnu ? '' : ', or make sure of the XSI variant'}.`,
        fillErrorBuffer(context, site, isGnu),
      );
    if (usage === 'number' && isGnu)
      return report(
        '`_GNU_SOURCE` selects the `strerror_r` that returns a string, not an error number. Use the result as the text.',
      );
    if (usage === 'string' && isXsi)
      return report(
        'Without `_GNU_SOURCE`, `strerror_r` returns an error number, not a string. Use the buffer as the text.',
        useErrorBuffer(context, site),
      );
    return [];
  });
}

function usageOf({ flow }: FunctionContext, site: CallSite): 'number' | 'string' | undefined {
  const type = site.holder?.parent ? undefined : site.holder?.root.type;
  if (type) return type.pointers > 0 ? 'string' : 'number';
  const parent: AnyNode | undefined = parentsIn(flow.body).get(site.node);
  switch (parent?.kind) {
    case 'call':
      return 'string';
    case 'return':
      return flow.definition.signature.returnType.pointers > 0 ? 'string' : 'number';
    case 'binary':
      return isName(parent.right, 'NULL') ? 'string' : 'number';
    case 'if':
    case 'conditional':
      return parent.condition === site.node ? 'number' : 'string';
    default:
      return undefined;
  }
}
