// The tests run dist/, not src/, so Vitest builds it before the first run and before each rerun in watch mode.
import { execFileSync } from 'node:child_process';

export default function setup(project) {
  const build = () => {
    execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: project.config.root, stdio: 'inherit' });
  };
  build();
  project.onTestsRerun(build);
}
