import { parseDotenv, type Stretch } from '../format/dotenv.ts';
import { Tally } from '../model/limits.ts';
import type { Place } from '../model/place.ts';
import { placed } from '../model/problems.ts';
import { partsAsWritten } from '../model/value.ts';
import type { Run } from '../run/run.ts';
import type { Printed } from './pieces.ts';
import { Expansion } from './placeholders/expand.ts';
import { kindsOf } from './placeholders/index.ts';
import { PlaceholderReader } from './placeholders/syntax.ts';
import { Skeleton } from './printed/skeleton.ts';
import { type Rendering, renderTemplate } from './render.ts';
import { Reporter } from './reporter.ts';

/** Adds the assignments of a dotenv or shell file to the variables. Nothing in it is run. */
export async function loadVariables(file: Rendering, run: Run): Promise<void> {
  const { variables, options } = run;
  const reporter = new Reporter(run);
  const skeleton = new Skeleton<Printed>();
  for (const piece of await renderTemplate(file, run, reporter)) {
    if (piece.kind === 'literal') skeleton.addLiteral(piece.text, piece.offset);
    else if (piece.treatment === 'pasted' || options.rawTemplates) skeleton.addPasted(piece.text, piece.offset);
    else skeleton.addHole(piece, piece.offset);
  }
  const read = (text: string): string[] =>
    skeleton.split(text).map((part) => (typeof part === 'string' ? part : part.text));

  const kinds = { ...kindsOf(run), refs: false };
  const expand = ({ text, literal }: Stretch, place: Place): string => {
    try {
      const word = literal ? [text] : new PlaceholderReader(text, kinds, skeleton.prefix).readAll();
      return partsAsWritten(new Expansion({ variables, reporter, place, read }).word(word));
    } catch (error) {
      throw placed(error, place);
    }
  };
  const skip = (place: Place): void =>
    reporter.warn('syntax', 'This line is not NAME=value, so it is skipped. Nothing is run.', place);
  const size = new Tally();
  const draft = { text: skeleton.text, source: file.source, locate: skeleton.locate };
  for (const { name, value, place } of parseDotenv(draft, skip)) {
    const text = value.map((stretch) => expand(stretch, place)).join('');
    size.add(1, text.length, place);
    variables.setFromFile(read(name).join(''), text);
  }
  reporter.flush();
}
