import type { Setting } from '../format/format.ts';
import { engineFor, readSource } from '../load/layer.ts';
import { referencesIn, stackSources } from '../load/stack.ts';
import { TextBuilder } from '../model/limits.ts';
import { placed } from '../model/problems.ts';
import type { Mapping } from '../model/value.ts';
import { findPlaceholders, type Quoting } from '../render/placeholders/index.ts';
import { renderTemplate } from '../render/render.ts';
import { Reporter } from '../render/reporter.ts';
import type { Run } from '../run/run.ts';
import { parseFileName } from '../source/file-name.ts';
import { forEachSource } from '../source/locate.ts';

/** Text of no known format has no comments or escapes, and a string is what stands between quotes on one line. */
const ANY_TEXT: Quoting = {
  parseValue: () => undefined,
  survey(text, offsets) {
    const strings = text.matchAll(/"[^"\n]*"|'[^'\n]*'/g);
    let current = strings.next().value;
    return offsets.map((offset): Setting => {
      while (current && current.index + current[0].length <= offset) current = strings.next().value;
      return current && current.index < offset ? { zone: 'quoted', quote: current[0][0] } : { zone: 'open' };
    });
  },
};

/**
 * The last file's text with everything printed into it as it is. It sees the other files, `values` and
 * `--set` as `.Data`.
 */
export async function renderLast(run: Run, layers: readonly Mapping[]): Promise<string> {
  const { files } = run.options;
  const stack = await stackSources(files.slice(0, -1), run, { layers });
  const out = new TextBuilder();
  await forEachSource(files.slice(-1), [], run, async (location) => {
    const source = await readSource(location, run);
    if (!source) return;
    const reporter = new Reporter(run);
    const engine = engineFor(parseFileName(location.baseName), run);
    const rendered = await renderTemplate({ source, text: source.text ?? '', engine, ...stack.earlier }, run, reporter);
    const references = referencesIn(stack.merged, reporter);
    for (const piece of findPlaceholders(
      rendered,
      { source, quoting: ANY_TEXT, doubleBraces: engine === 'none' },
      run,
      reporter,
    )) {
      try {
        out.add(piece.kind === 'deferred' ? references.join(piece.evaluate({ zone: 'open' }).parts) : piece.text);
      } catch (error) {
        throw placed(error, { source, offset: piece.offset });
      }
    }
    reporter.flush();
  });
  return out.toString();
}
