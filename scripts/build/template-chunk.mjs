import { resolve } from 'node:path';

const ENTRY = resolve('src/action.ts');
const TEMPLATE_ROOTS = [resolve('src/render/engines.ts'), resolve('src/render/draft.ts')];
/** The modules that load with the roots. */
function reachedFrom(roots, context) {
  const reached = new Set(roots);
  for (const id of reached) {
    for (const imported of context.getModuleInfo(id)?.importedIds ?? []) reached.add(imported);
  }
  return reached;
}

/**
 * Keeps together what a templated run needs beyond a plain one. Left alone, the bundler makes a file of each part
 * that a rarer feature shares, and every file costs start-up time.
 */
export function templateChunk() {
  let atStart;
  let forTemplates;
  const name = (id, context) => {
    atStart ??= reachedFrom([ENTRY], context);
    forTemplates ??= reachedFrom(TEMPLATE_ROOTS, context);
    if (atStart.has(id)) return 'action';
    return forTemplates.has(id) ? 'templates' : null;
  };
  return { includeDependenciesRecursively: false, groups: [{ name, debugName: 'templates' }] };
}

/** With groups, the bundler's few helpers get a file of their own. This copies them to where they are used. */
export const inlinedHelpers = {
  name: 'inlined-helpers',
  generateBundle(_, files) {
    const helpers = Object.values(files).find(({ name }) => name === 'rolldown-runtime');
    if (!helpers) return;
    delete files[helpers.fileName];
    const inlined = `(exports=>{${helpers.code};return exports})({})`;
    for (const file of Object.values(files)) {
      file.code = file.code.replace(/require\(["`][^"`]*rolldown-runtime\.cjs["`]\)/g, () => inlined);
    }
  },
};
