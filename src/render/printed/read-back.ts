import type { Format } from '../../format/format.ts';
import { type ParserInput, plainInput } from '../../format/parsing/parser-input.ts';
import { Origin, type Text } from '../../gotemplate/taint.ts';
import { Source } from '../../model/place.ts';
import type { Piece } from '../pieces.ts';
import { layOut } from './layout.ts';
import { addParts } from './parts.ts';

/** For `fromYaml` and its kin: all of the text is parsed, but what an included template has printed stays data. */
export function inputFromTaintedText(text: Text, format: Format): ParserInput {
  const source = new Source('the text', String(text));
  if (typeof text === 'string' || !text.origins.includes(Origin.includedData)) return plainInput(source);
  const pieces: Piece[] = [];
  const origins = text.origins.replaceAll(Origin.data, Origin.raw).replaceAll(Origin.planData, Origin.raw);
  addParts({ kind: 'printed', text: text.text, origins, offset: 0 }, pieces);
  return layOut(pieces, format, source, false);
}
