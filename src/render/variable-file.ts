import { parseDotenv, type Stretch } from '../format/dotenv.ts';
import { Tally } from '../model/limits.ts';
import type { Place } from '../model/place.ts';
import { placed } from '../model/problems.ts';
import { partsAsWritten } from '../model/value.ts';
import type { Run } from '../run/run.ts';
import { Expansion } from './placeholders/expand.ts';
import { kindsOf } from './placeholders/index.ts';
import { PlaceholderReader } from './placeholders/syntax.ts';
import { variableDraft } from './printed/variable-draft.ts';
import { type Rendering, renderTemplate } from './render.ts';
import { Reporter } from './reporter.ts';

/** Adds the assignments of a dotenv or shell file to the variables. Nothing in it is run. */
export async function loadVariables(file: Rendering, run: Run): Promise<void> {
  const { variables, options } = run;
  const reporter = new Reporter(run);
  const { draft, prefix, read } = variableDraft(
    await renderTemplate(file, run, reporter),
    file.source,
    options.rawTemplates,
  );

  const kinds = { ...kindsOf(run), refs: false };
  const expand = ({ text, literal }: Stretch, place: Place): string => {
    try {
      const word = literal ? [text] : new PlaceholderReader(text, kinds, prefix).readAll();
      return partsAsWritten(new Expansion({ variables, reporter, place, read }).word(word));
    } catch (error) {
      throw placed(error, place);
    }
  };
  const skip = (place: Place): void =>
    reporter.warn('syntax', 'This line is not NAME=value, so it is skipped. Nothing is run.', place);
  const size = new Tally();
  for (const { name, value, place } of parseDotenv(draft, skip)) {
    const text = value.map((stretch) => expand(stretch, place)).join('');
    size.add(1, text.length, place);
    variables.setFromFile(read(name).join(''), text);
  }
  reporter.flush();
}
