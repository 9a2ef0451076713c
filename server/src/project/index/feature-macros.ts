import type { FeatureSetting } from '../../flow/scope';
import type { OutlinedFile } from './outlined-file';
import type { ProjectIndex } from './project-index';

/** What a configure script writes, and where it puts feature macros. */
const GENERATED_HEADER = /(?:^|[/_-])(?:auto)?conf(?:ig)?\.h$/;

/** How a feature macro stands at the first system header, which settles it for all the others. */
export function featureSettingIn(index: ProjectIndex, source: OutlinedFile, name: string): FeatureSetting {
  const seen = new Set<OutlinedFile>();
  let setting: FeatureSetting = 'unset';

  /** True once the setting is settled. */
  const read = (file: OutlinedFile): boolean => {
    if (seen.has(file)) return false;
    seen.add(file);
    const { includes, macros } = file.outline;
    const [definition] = macros.get(name) ?? [];
    const definedAt = definition?.directive.start ?? Infinity;
    for (const include of includes.filter(({ start, isForeign }) => start < definedAt && !isForeign)) {
      const header = index.includedFile(file, include);
      if (header) {
        if (read(header)) return true;
      } else if (GENERATED_HEADER.test(include.path)) setting = 'maybe';
      else if (include.isAngled) return true;
    }
    if (definition) setting = file === source || !definition.isConditional ? 'set' : 'maybe';
    return definition !== undefined;
  };

  read(source);
  return setting;
}
