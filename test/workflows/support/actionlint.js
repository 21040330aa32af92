import { execute, ROOT } from '../../support/run.js';

/**
 * The messages of actionlint for a workflow's text. It reads `uses: ./` from this project's action.yml.
 * Its checks of scripts are off, since they would depend on whether shellcheck and pyflakes are installed.
 */
export async function actionlint(text) {
  const args = ['-shellcheck=', '-pyflakes=', '-format={{json .}}', '-stdin-filename=.github/workflows/test.yml', '-'];
  const { code, stdout, stderr } = await execute('actionlint', args, { cwd: ROOT, stdin: text });
  if (code > 1) throw new Error(`actionlint exited with ${code}: ${stderr}`);
  return JSON.parse(stdout).map(({ line, message }) => `${line}: ${message}`);
}
