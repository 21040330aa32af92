// Chooses among the formats for a text that may be dotenv or INI. Trying each in turn would not do: YAML
// takes most such files as one string, and INI takes most broken TOML.
import { PlanError } from '../model/errors.ts';
import { planError } from '../model/problems.ts';
import { isScalar } from '../model/value.ts';
import { type Draft, placeIn } from './draft.ts';
import type { Format } from './format.ts';
import { iniFormat } from './lines/ini.ts';
import { type Candidate, type Caution, type Outline, PRINT_STAND_IN } from './outline.ts';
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
} from './signs.ts';
import { tomlFormat } from './toml.ts';
import { yamlFormat } from './yaml/index.ts';

const CONVERT = 'which is not read. Convert it to YAML, JSON or TOML first.';
const NAME_IT = 'If the file is INI, dotenv or .properties, write ini:, dotenv: or properties: in front of its name.';
const LONE_PRINT = new RegExp(`^[ \\t]*(?:${PRINT_STAND_IN}[ \\t]*)+$`, 'gm');
const LINE_FORMAT_START = /^;|^[\w. -]+=|^\[[^[\]{},]+\]$/;

/** `line` is the first that counts, and `usual` is which of JSON, YAML and TOML the text may be. */
export function guessFormats(file: Outline, line: string, usual: readonly Format[], warn: Caution): Candidate[] {
  const { source, leaning } = file;
  const text = file.text.replace(LONE_PRINT, '');
  const start = { source, offset: Math.max(source.text?.indexOf(line) ?? 0, 0) };
  const asYaml = afterParsing(withoutOneValue(yamlFormat), () =>
    warn(`This file is read as YAML, so the = or ; on this line is part of a key. ${NAME_IT}`, start),
  );
  if (isXml(line, text)) throw planError('syntax', `This file is XML, ${CONVERT}`, start);

  const toml = mayBeToml(text) ? [tomlFormat] : [];
  const fitting = leaning === 'hcl' ? undefined : fittingFormat(text, leaning, warn);
  if (fitting) {
    const isAmbiguous = !leaning && mayBeYamlMap(text);
    return isAmbiguous ? [...toml, asYaml, fitting] : [...toml, fitting];
  }
  if (leaning === 'hcl' || isHcl(text)) {
    const refusal = (): PlanError => planError('syntax', `This file looks like HCL, ${CONVERT}`, start);
    return (isHcl(line) ? [tomlFormat] : usual).map((format) => failingWith(withoutOneValue(format), refusal));
  }
  const startsLikeLines = LINE_FORMAT_START.test(line);
  if (leaning) {
    const others = startsLikeLines ? toml : usual.map(withoutOneValue);
    return leaning === 'ini' ? [...others.map(failingAsIni), iniFormat] : [...others, 'dotenv'];
  }
  if (!startsLikeLines || text.replace(/^[ \t]*#.*/gm, '').trim() === line) return [...usual];
  const formats = line.startsWith(';') ? [asYaml] : usual.map(withoutOneValue);
  const isBrokenIni = line.startsWith('[') && toml.length === 0 && !isMostlyToml(tomlTraits(text));
  return formats.map((format) => (isBrokenIni ? failingAsIni(format) : failingWith(format, namingThePrefixes)));
}

/** Dotenv or INI, if every line is one of that format's. */
function fittingFormat(text: string, leaning: 'ini' | 'dotenv' | undefined, warn: Caution): Candidate | undefined {
  if (leaning !== 'ini' && isDotenv(text)) return 'dotenv';
  if (leaning === 'dotenv' || !isIni(text)) return undefined;
  if (leaning === 'ini') return iniFormat;
  const traits = tomlTraits(text);
  if (isMostlyToml(traits)) return undefined;
  if (isHardlyToml(traits)) return iniFormat;
  return afterParsing(iniFormat, (draft) => {
    const advice = 'Mend it if it is meant as TOML, or else write ini: in front of its name.';
    const place = placeIn(draft, tomlTraits(draft.text).firstForToml);
    warn(`This file is not valid TOML, so it is read as INI, where quotes and brackets are text. ${advice}`, place);
  });
}

function afterParsing(format: Format, react: (draft: Draft) => void): Format {
  const parse: Format['parse'] = (draft) => {
    const documents = format.parse(draft);
    react(draft);
    return documents;
  };
  return { ...format, parse };
}

/** Refuses a file that YAML would fold into one string. */
function withoutOneValue(format: Format): Format {
  const parse: Format['parse'] = (draft) => {
    const documents = format.parse(draft);
    const text = documents.find((document) => isScalar(document) && document.kind !== 'null');
    if (text) throw planError('syntax', 'The format of this file is not known.', text);
    return documents;
  };
  return { ...format, parse };
}

function failingWith(format: Format, reworded: (error: PlanError, draft: Draft) => PlanError): Format {
  const parse: Format['parse'] = (draft) => {
    try {
      return format.parse(draft);
    } catch (error) {
      throw error instanceof PlanError && error.code === 'syntax' ? reworded(error, draft) : error;
    }
  };
  return { ...format, parse };
}

/** Throws the complaint of INI in place of the format's own, if INI has one. */
function failingAsIni(format: Format): Format {
  return failingWith(format, (error, draft) => {
    iniFormat.parse(draft);
    return error;
  });
}

function namingThePrefixes({ problems }: PlanError): PlanError {
  return new PlanError(problems.map((problem) => ({ ...problem, message: `${problem.message} ${NAME_IT}` })));
}
