// Chooses among the formats for a text that may be dotenv or INI. Trying each in turn would not do: YAML
// takes most such files as one string, and INI takes most broken TOML.
import { PlanError } from '../../model/errors.ts';
import { planError } from '../../model/problems.ts';
import { isScalar } from '../../model/value.ts';
import type { Format } from '../format.ts';
import { tomlFormat } from '../json-toml/toml.ts';
import { iniFormat } from '../lines/ini.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { yamlFormat } from '../yaml/index.ts';
import {
  isDotenv,
  isHardlyToml,
  isHcl,
  isIni,
  isMostlyToml,
  isXml,
  mayBeToml,
  mayBeYamlMap,
  tomlTraits,
} from './heuristics.ts';
import { type Candidate, type DetectionSample, PRINT_TOKEN, type WarnAt } from './sample.ts';

const CONVERT = 'which is not read. Convert it to YAML, JSON or TOML first.';
const NAME_IT = 'If the file is INI, dotenv or .properties, write ini:, dotenv: or properties: in front of its name.';
const LONE_PRINT = new RegExp(`^[ \\t]*(?:${PRINT_TOKEN}[ \\t]*)+$`, 'gm');
const LINE_FORMAT_START = /^;|^[\w. -]+=|^\[[^[\]{},]+\]$/;

/** `line` is the first that counts, and `usual` is which of JSON, YAML and TOML the text may be. */
export function guessFormats(file: DetectionSample, line: string, usual: readonly Format[], warn: WarnAt): Candidate[] {
  const { source, formatHint } = file;
  const text = file.text.replace(LONE_PRINT, '');
  const start = { source, offset: Math.max(source.text?.indexOf(line) ?? 0, 0) };
  const asYaml = afterParsing(withoutOneValue(yamlFormat), () =>
    warn(`This file is read as YAML, so the = or ; on this line is part of a key. ${NAME_IT}`, start),
  );
  if (isXml(line, text)) throw planError('syntax', `This file is XML, ${CONVERT}`, start);

  const toml = mayBeToml(text) ? [tomlFormat] : [];
  const fitting = formatHint === 'hcl' ? undefined : fittingFormat(text, formatHint, warn);
  if (fitting) {
    const isAmbiguous = !formatHint && mayBeYamlMap(text);
    return isAmbiguous ? [...toml, asYaml, fitting] : [...toml, fitting];
  }
  if (formatHint === 'hcl' || isHcl(text)) {
    const refusal = (): PlanError => planError('syntax', `This file looks like HCL, ${CONVERT}`, start);
    return (isHcl(line) ? [tomlFormat] : usual).map((format) => failingWith(withoutOneValue(format), refusal));
  }
  const startsLikeLines = LINE_FORMAT_START.test(line);
  if (formatHint) {
    const others = startsLikeLines ? toml : usual.map(withoutOneValue);
    return formatHint === 'ini' ? [...others.map(failingAsIni), iniFormat] : [...others, 'dotenv'];
  }
  if (!startsLikeLines || text.replace(/^[ \t]*#.*/gm, '').trim() === line) return [...usual];
  const formats = line.startsWith(';') ? [asYaml] : usual.map(withoutOneValue);
  const isBrokenIni = line.startsWith('[') && toml.length === 0 && !isMostlyToml(tomlTraits(text));
  return formats.map((format) => (isBrokenIni ? failingAsIni(format) : failingWith(format, namingThePrefixes)));
}

/** Dotenv or INI, if every line is one of that format's. */
function fittingFormat(text: string, formatHint: 'ini' | 'dotenv' | undefined, warn: WarnAt): Candidate | undefined {
  if (formatHint !== 'ini' && isDotenv(text)) return 'dotenv';
  if (formatHint === 'dotenv' || !isIni(text)) return undefined;
  if (formatHint === 'ini') return iniFormat;
  const traits = tomlTraits(text);
  if (isMostlyToml(traits)) return undefined;
  if (isHardlyToml(traits)) return iniFormat;
  return afterParsing(iniFormat, (input) => {
    const advice = 'Mend it if it is meant as TOML, or else write ini: in front of its name.';
    const place = placeIn(input, tomlTraits(input.text).firstForToml);
    warn(`This file is not valid TOML, so it is read as INI, where quotes and brackets are text. ${advice}`, place);
  });
}

function afterParsing(format: Format, react: (input: ParserInput) => void): Format {
  const parse: Format['parse'] = (input) => {
    const documents = format.parse(input);
    react(input);
    return documents;
  };
  return { ...format, parse };
}

/** Refuses a file that YAML would fold into one string. */
function withoutOneValue(format: Format): Format {
  const parse: Format['parse'] = (input) => {
    const documents = format.parse(input);
    const text = documents.find((document) => isScalar(document) && document.kind !== 'null');
    if (text) throw planError('syntax', 'The format of this file is not known.', text);
    return documents;
  };
  return { ...format, parse };
}

function failingWith(format: Format, reworded: (error: PlanError, input: ParserInput) => PlanError): Format {
  const parse: Format['parse'] = (input) => {
    try {
      return format.parse(input);
    } catch (error) {
      throw error instanceof PlanError && error.code === 'syntax' ? reworded(error, input) : error;
    }
  };
  return { ...format, parse };
}

/** Throws the complaint of INI in place of the format's own, if INI has one. */
function failingAsIni(format: Format): Format {
  return failingWith(format, (error, input) => {
    iniFormat.parse(input);
    return error;
  });
}

function namingThePrefixes({ problems }: PlanError): PlanError {
  return new PlanError(problems.map((problem) => ({ ...problem, message: `${problem.message} ${NAME_IT}` })));
}
