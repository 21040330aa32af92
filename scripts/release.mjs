// The steps of .github/workflows/release.yml, which run in a checkout of the pushed tag. They need no npm package.
//
//   node scripts/release.mjs verify TAG           after a build: the tag is the version, and dist/ is unchanged
//   node scripts/release.mjs move-major-tag TAG   points v1 on the remote `origin` at this commit, for a tag v1.Y.Z
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const git = (...args) => execFileSync('git', args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

function fail(message) {
  console.log(`::error::${message}`);
  process.exit(1);
}

function verify(tag) {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  if (tag !== `v${version}`) {
    fail(`The tag is ${tag}, but package.json has the version ${version}. Make them agree, and tag that commit.`);
  }
  // Unlike `git diff`, this also sees a file that the build adds.
  const changes = git('status', '--porcelain', '--', 'dist');
  if (changes !== '') {
    console.log(changes);
    fail('dist/ is not what the source builds. Run npm run build, commit dist/, and tag that commit.');
  }
  console.log(`${tag} agrees with package.json, and dist/ is current.`);
}

function moveMajorTag(tag) {
  const [, version, major] = /^v((\d+)\.\d+\.\d+)$/.exec(tag) ?? [];
  if (!version) return console.log(`${tag} is not a final release, so no tag is moved.`);
  const ref = `refs/tags/v${major}`;
  const [currentId] = git('ls-remote', '--refs', 'origin', ref).split('\t');
  if (currentId) {
    // The highest tag vX.Y.Z may have failed its checks, so the comparison is with what users of the major tag get.
    git('fetch', '--quiet', '--no-tags', 'origin', ref);
    const current = JSON.parse(git('show', `${currentId}:package.json`)).version;
    if (version.localeCompare(current, 'en', { numeric: true }) <= 0) {
      return console.log(`v${major} stays at ${current}, since ${version} is not newer.`);
    }
  }
  // The lease makes this push fail if another release has moved the tag in the meantime.
  git('push', `--force-with-lease=${ref}:${currentId}`, 'origin', `HEAD:${ref}`);
  console.log(`Moved v${major} to ${tag}.`);
}

const [step, tag] = process.argv.slice(2);
if (step === 'verify' && tag) verify(tag);
else if (step === 'move-major-tag' && tag) moveMajorTag(tag);
else fail('Usage: node scripts/release.mjs verify|move-major-tag TAG');
