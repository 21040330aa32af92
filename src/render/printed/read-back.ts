// Prepares the argument of `fromYaml` and `fromToml`, which parse a text inside a template.
import type { Format } from '../../format/format.ts';
import { type ParserInput, plainInput } from '../../format/parsing/parser-input.ts';
import { Origin, type Text } from '../../gotemplate/taint.ts';
import { Source } from '../../model/place.ts';
import type { Piece } from '../pieces.ts';
import { layOut } from './data/layout.ts';
import { resolveReplacements } from './edits/replacements.ts';
import { addSegments } from './segments.ts';

/**
 * The author asks for the text to be parsed, so data in it is syntax too, as in `.Env.CONFIG | fromYaml`. Only data
 * that an included template printed gets markers: `include "t" . | fromYaml` is as safe as printing `t` into the file.
 */
export function inputFromTaintedText(text: Text, format: Format): ParserInput {
  const source = new Source('the text', String(text));
  if (typeof text === 'string' || !text.origins.includes(Origin.includedData)) return plainInput(source);
  const pieces: Piece[] = [];
  const origins = text.origins.replaceAll(Origin.data, Origin.raw).replaceAll(Origin.planData, Origin.raw);
  const print: Piece = { kind: 'printed', text: text.text, origins, offset: 0 };
  for (const piece of resolveReplacements([print], format, source)) {
    if (piece.kind === 'printed') addSegments(piece, pieces);
    else pieces.push(piece);
  }
  return layOut(pieces, format, source, false);
}
