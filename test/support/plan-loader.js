import { loadPlan } from '../../dist/index.js';
import { workspace } from './run.js';

/** The default environment of `loader`. */
export const env = { A: 'shop', N: '3', ML: 'one\ntwo', CSV: 'a,b' };

/**
 * Returns a function that writes { path: text } to one temporary folder and loads those files through the library.
 * Of the warnings, it keeps only those that recommend `raw`, which say that a printed value differs from Go's result.
 */
export function loader() {
  const { dir: cwd, write } = workspace();
  return async (files, options = {}) => {
    for (const [name, text] of Object.entries(files)) write(name, text);
    const { data, warnings } = await loadPlan({ files: Object.keys(files), cwd, env, ...options });
    return { data, warnings: warnings.filter(({ message }) => message.includes('raw')) };
  };
}
