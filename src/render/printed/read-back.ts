import { type Draft, plainDraft } from '../../format/draft.ts';
import type { Format } from '../../format/format.ts';
import { Kind, type Text } from '../../gotemplate/kinds.ts';
import { Source } from '../../model/place.ts';
import type { Piece } from '../pieces.ts';
import { layOut } from './layout.ts';
import { addParts } from './parts.ts';

/** For `fromYaml` and its kin: all of the text is parsed, but what an included template has printed stays data. */
export function draftToReadBack(text: Text, format: Format): Draft {
  const source = new Source('the text', String(text));
  if (typeof text === 'string' || !text.kinds.includes(Kind.includedData)) return plainDraft(source);
  const pieces: Piece[] = [];
  const kinds = text.kinds.replaceAll(Kind.data, Kind.raw).replaceAll(Kind.planData, Kind.raw);
  addParts({ kind: 'printed', text: text.text, kinds, offset: 0 }, pieces);
  return layOut(pieces, format, source, false);
}
