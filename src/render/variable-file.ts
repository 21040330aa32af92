import { parseDotenv, type Stretch } from '../format/dotenv.ts';
import { Tally } from '../model/limits.ts';
import type { Place, Source } from '../model/place.ts';
import { placed } from '../model/problems.ts';
import { partsAsWritten } from '../model/value.ts';
import type { Run } from '../run/run.ts';
import { Expansion } from './placeholders/expand.ts';
import { kindsOf } from './placeholders/index.ts';
import { PlaceholderReader } from './placeholders/syntax.ts';
import { Reporter } from './reporter.ts';

/** Adds the assignments of a dotenv or shell file to the variables. Nothing in it is run. */
export function loadVariables(source: Source, run: Run): void {
  const { variables } = run;
  const reporter = new Reporter(run);
  const size = new Tally();
  const kinds = { ...kindsOf(run), refs: false };
  const expand = ({ text, literal }: Stretch, place: Place): string => {
    if (literal || !kinds.env) return text;
    try {
      const expansion = new Expansion({ variables, reporter, place, read: (written) => [written] });
      return partsAsWritten(expansion.word(new PlaceholderReader(text, kinds).readAll()));
    } catch (error) {
      throw placed(error, place);
    }
  };
  const skip = (place: Place): void =>
    reporter.warn('syntax', 'This line is not NAME=value, so it is skipped. Nothing is run.', place);
  for (const { name, value, place } of parseDotenv(source, skip)) {
    const text = value.map((stretch) => expand(stretch, place)).join('');
    size.add(1, text.length, place);
    variables.setFromFile(name, text);
  }
  reporter.flush();
}
