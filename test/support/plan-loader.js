import { loadPlan } from '../../dist/index.js';
import { workspace } from './run.js';

export const env = { A: 'shop', N: '3', ML: 'one\ntwo', CSV: 'a,b' };

/** Loads files, given by name, and returns the data and the warnings that name `raw`. */
export function loader() {
  const { dir: cwd, write } = workspace();
  return async (files, options = {}) => {
    for (const [name, text] of Object.entries(files)) write(name, text);
    const { data, warnings } = await loadPlan({ files: Object.keys(files), cwd, env, ...options });
    return { data, warnings: warnings.filter(({ message }) => message.includes('raw')) };
  };
}
