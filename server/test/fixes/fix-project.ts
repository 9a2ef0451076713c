import { fixText } from '../../src/project/fix-text';
import { projectOf } from '../support/lint';

/** The files after every fix that needs no choice, unsafe ones too, has been applied until nothing changes. */
export async function fixProject(original: Record<string, string>, rules?: readonly string[]) {
  const files = { ...original };
  const project = await projectOf(files);
  for (const name of Object.keys(files)) {
    const lint = (text: string) => {
      project.change(name, text);
      return project.lint(name, rules);
    };
    project.change(name, fixText(files[name], lint(files[name]), lint, { unsafe: true }).text);
  }
  return files;
}

export async function fixFile(text: string, rules?: readonly string[]) {
  return (await fixProject({ 'file.c': text }, rules))['file.c'];
}
