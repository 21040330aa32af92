// Format detection for a text that may be dotenv or INI. Taking the first parser that succeeds would misread files:
// YAML accepts `A=1\nB=2` as one string, and INI accepts most TOML that has a typo.
import type { PlanError } from '../../model/errors.ts';
import { planError } from '../../model/problems.ts';
import { isScalar } from '../../model/value.ts';
import type { Format } from '../format.ts';
import { iniFormat } from '../lines/ini/index.ts';
import { unknownDialectWarnings } from '../lines/ini/warnings.ts';
import { loadFormat } from '../load-format.ts';
import { placeIn } from '../parsing/parser-input.ts';
import { yamlFormat } from '../yaml/index.ts';
import {
  hasNamedBlock,
  isDotenv,
  isHardlyToml,
  isHcl,
  isIni,
  isMostlyToml,
  isXml,
  mayBeToml,
  mayBeYamlMap,
  tomlEvidence,
} from './heuristics.ts';
import { type Candidate, type DetectedFormat, type DetectionSample, PRINT_TOKEN } from './sample.ts';
import { withAdvice, withSyntaxError } from './syntax-errors.ts';

const CONVERT_ADVICE = 'which is not read. Convert it to YAML, JSON or TOML first.';
const PREFIX_ADVICE =
  'If the file is INI, dotenv or .properties, write ini:, dotenv: or properties: in front of its name.';
const LINE_OF_ONLY_PRINTS = new RegExp(`^[ \\t]*(?:${PRINT_TOKEN}[ \\t]*)+$`, 'gm');
/** A first line that is typical of INI or dotenv: `; comment`, `name=…` or `[section]`. */
const LINE_FORMAT_START = /^;|^[\w. -]+=|^\[[^[\]{},]+\]$/;

/** INI whose owner is not known. It is read by configparser's rules, with a warning where other dialects differ. */
const UNKNOWN_INI: DetectedFormat = { ...iniFormat, warnings: unknownDialectWarnings };

const INI_OR_BROKEN_TOML: DetectedFormat = {
  ...iniFormat,
  warnings(input, documents) {
    const advice = 'Mend it if it is meant as TOML, or else write ini: in front of its name.';
    const message = `This file is not valid TOML, so it is read as INI, where quotes and brackets are text. ${advice}`;
    const place = placeIn(input, tomlEvidence(input.text).firstTomlOffset);
    return unknownDialectWarnings(input, documents, { message, place });
  },
};

/**
 * The formats to try, in order. `line` is the first line that is not blank or a comment, and `likely` lists which of
 * JSON, YAML and TOML can start with it.
 */
export async function guessFormats(
  file: DetectionSample,
  line: string,
  likely: readonly Format[],
): Promise<Candidate[]> {
  const { source, formatHint } = file;
  const text = file.text.replace(LINE_OF_ONLY_PRINTS, '');
  const start = { source, offset: Math.max(source.text?.indexOf(line) ?? 0, 0) };
  const message = `This file is read as YAML, so the = or ; on this line is part of a key. ${PREFIX_ADVICE}`;
  const asYaml: DetectedFormat = { ...rejectingScalar(yamlFormat), warnings: () => [{ message, place: start }] };
  if (isXml(line, text)) throw planError('syntax', `This file is XML, ${CONVERT_ADVICE}`, start);

  const toml = mayBeToml(text) ? [await loadFormat('toml')] : [];
  const lineFormat = formatHint === 'hcl' ? undefined : matchingLineFormat(text, formatHint);
  if (lineFormat) {
    const isAmbiguous = !formatHint && mayBeYamlMap(text);
    return isAmbiguous ? [...toml, asYaml, lineFormat] : [...toml, lineFormat];
  }
  if (formatHint === 'hcl' || hasNamedBlock(text)) {
    const syntax =
      formatHint === 'hcl' || isHcl(text) ? 'looks like HCL' : "has blocks in braces, a syntax like nginx's";
    const refusal = (): PlanError => planError('syntax', `This file ${syntax}, ${CONVERT_ADVICE}`, start);
    const formats = hasNamedBlock(line) ? [await loadFormat('toml')] : likely;
    return formats.map((format) => withSyntaxError(rejectingScalar(format), refusal));
  }
  const startsLikeLines = LINE_FORMAT_START.test(line);
  if (formatHint) {
    const others = startsLikeLines ? toml : likely.map(rejectingScalar);
    return formatHint === 'ini' ? [...others.map(withIniError), UNKNOWN_INI] : [...others, 'dotenv'];
  }
  if (!startsLikeLines || text.replace(/^[ \t]*#.*/gm, '').trim() === line) return [...likely];
  const formats = line.startsWith(';') ? [asYaml] : likely.map(rejectingScalar);
  const isBrokenIni = line.startsWith('[') && toml.length === 0 && !isMostlyToml(tomlEvidence(text));
  return formats.map((format) =>
    isBrokenIni ? withIniError(format) : withSyntaxError(format, (error) => withAdvice(error, PREFIX_ADVICE)),
  );
}

/** Dotenv or INI, if every line is valid in that format and the text doesn't look like TOML with a typo. */
function matchingLineFormat(text: string, formatHint: 'ini' | 'dotenv' | undefined): Candidate | undefined {
  if (formatHint !== 'ini' && isDotenv(text)) return 'dotenv';
  if (formatHint === 'dotenv' || !isIni(text)) return undefined;
  if (formatHint === 'ini') return UNKNOWN_INI;
  const evidence = tomlEvidence(text);
  if (isMostlyToml(evidence)) return undefined;
  return isHardlyToml(evidence) ? UNKNOWN_INI : INI_OR_BROKEN_TOML;
}

/** The same format, but a document that is a single scalar is an error. YAML reads almost any text as one string. */
function rejectingScalar(format: Format): Format {
  const parse: Format['parse'] = (input) => {
    const documents = format.parse(input);
    const text = documents.find((document) => isScalar(document) && document.kind !== 'null');
    if (text) throw planError('syntax', 'The format of this file is not known.', text);
    return documents;
  };
  return { ...format, parse };
}

/** The same format, but if the text is invalid as INI too, the INI error is the one reported. */
function withIniError(format: Format): Format {
  return withSyntaxError(format, (error, input) => {
    iniFormat.parse(input);
    return error;
  });
}
