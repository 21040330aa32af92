import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function licenceIn(folder) {
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return file && readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim();
}

/** Writes the licence of every package that has code in a bundle. */
export function writeNotices(chunks, target) {
  const used = chunks
    .flatMap(({ modules }) => Object.entries(modules))
    .filter(([, { renderedLength }]) => renderedLength > 0);
  const folders = new Set(
    used.flatMap(([id]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    // The Apache licence names no holder, so any copy of it serves a package that ships none.
    const standard = license === 'Apache-2.0' && `By ${author}.\n\n${licenceIn('node_modules/typescript')}`;
    const text = licenceIn(folder) ?? standard;
    if (!text) throw new Error(`${name} has no licence file`);
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  writeFileSync(
    target,
    ['The files in this folder hold code from these packages.\n', ...notices].join(`\n${'-'.repeat(80)}\n`),
  );
}
