import { type Document, isCollection } from 'yaml';
import { Tally } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import type { Value } from '../../model/value.ts';
import { bracketedStructure } from '../brackets.ts';
import { type Draft, type Format, fragmentDraft, type Setting } from '../format.ts';
import { attempt } from '../parse-errors.ts';
import { composeDocuments } from './compose.ts';
import { bracketStep, type LexemeType, visitLexemes } from './lexemes.ts';
import { plainScalar } from './scalars.ts';
import { LONE_STAND_IN, surveyYaml } from './survey.ts';
import { TreeBuilder } from './tree.ts';

const OUTSIDE_BRACKETS: readonly LexemeType[] = ['doc-mode', 'single-quoted-scalar', 'double-quoted-scalar'];
const INSIDE_BRACKETS: readonly LexemeType[] = [...OUTSIDE_BRACKETS, 'scalar', 'comma', 'space', 'newline'];

function parse(draft: Draft): Value[] {
  const aliased = new Tally();
  const documents: Value[] = [];
  const builders = new Map<number, TreeBuilder>();
  const builderAt = (offset: number): TreeBuilder => {
    if (!builders.has(offset)) builders.set(offset, new TreeBuilder(draft, aliased));
    return builders.get(offset) as TreeBuilder;
  };
  composeDocuments(draft, {
    early: (offset, items, depth, resumesAt) => builderAt(offset).begin(items, depth, resumesAt),
    document({ contents, range }) {
      documents.push(builderAt(range[0]).document(contents, range[0]));
      builders.delete(range[0]);
    },
  });
  return documents;
}

/** Parses quotes or brackets that hold only data. Keys are allowed from `keyDepth` brackets down. */
function parseData(text: string, place: Place, keyDepth: number): Value | undefined {
  let depth = 0;
  let onlyData = true;
  visitLexemes(text, (type) => {
    const step = bracketStep(type);
    depth += step;
    if (type === 'map-value-ind') onlyData &&= depth >= keyDepth;
    else onlyData &&= step !== 0 || (depth > 0 ? INSIDE_BRACKETS : OUTSIDE_BRACKETS).includes(type);
  });
  return onlyData ? attempt(() => parse(fragmentDraft(text, place))[0]) : undefined;
}

function parseValue(padded: string, place: Place): Value | undefined {
  const text = padded.trim();
  if (/^["'[{]/.test(text)) return parseData(text, place, 1);
  const value = plainScalar(text, place);
  return value.kind === 'string' || text === '' ? undefined : value;
}

function parseItems(text: string, place: Place): Value[] | undefined {
  const items = text.includes(',') ? parseData(`[${text}]`, place, 2) : undefined;
  return items?.kind === 'list' ? items.items : undefined;
}

/** Whether the text alone is a block map or list, with no plain scalar that runs over several lines. */
function standsAlone(text: string, place: Place): boolean {
  let folded = false;
  visitLexemes(text, (type, lexeme) => {
    folded ||= type === 'scalar' && lexeme.includes('\n');
  });
  return !folded && isBlockCollection(text, place);
}

function isBlockCollection(text: string, place: Place): boolean {
  const verdicts: boolean[] = [];
  const document = ({ contents, directives }: Document.Parsed): void => {
    verdicts.push(isCollection(contents) && !contents.flow && !directives.docStart && !directives.docEnd);
  };
  const parsed = attempt(() => [composeDocuments(fragmentDraft(text, place), { document })]);
  return parsed !== undefined && verdicts.length === 1 && verdicts[0] === true;
}

/** Later lines move under the first, unless their author has indented them to that column already. */
function asStructure(printed: string, setting: Setting, column: number, place: Place): string | undefined {
  if (setting.inBrackets) return bracketedStructure(yamlFormat, printed, place);
  const text = printed.replace(/\r\n?/g, '\n');
  const margin = ' '.repeat(column);
  const laterLines = text.split('\n').slice(1);
  const inColumn = laterLines.every((line) => line.startsWith(margin) || line.trim() === '');
  const placed = column === 0 || (inColumn && (laterLines.length === 0 || !standsAlone(text, place)));
  const pasted = placed ? text : text.replaceAll('\n', `\n${margin}`);
  return setting.role === 'entries' || isBlockCollection(margin + pasted, place) ? pasted : undefined;
}

export const yamlFormat: Format = {
  name: 'yaml',
  parse,
  parseValue,
  parseItems,
  loneStandIn: LONE_STAND_IN,
  survey: surveyYaml,
  asStructure,
};
