import type { Text as TextNode } from '../../gotemplate/ast.ts';
import { execute } from '../../gotemplate/frame.ts';
import type { GoValue } from '../../gotemplate/values.ts';
import type { Source } from '../../model/place.ts';
import { generatedLiteral, type Literal, literal, type Rendered } from '../pieces.ts';
import { asPlanError, type TemplateHost } from './host.ts';

/** Renders `text`, which is the source or stands at the same offsets. */
export function renderGo(text: string, source: Source, context: GoValue, output: TemplateHost): Rendered[] {
  const pieces: Rendered[] = [];
  // A loop prints the same text again and again, and one piece serves for all.
  const literals = new Map<TextNode, Literal>();
  try {
    execute(output.parse(text), source, context, output, {
      text(node, origin) {
        output.count(node.text.length);
        if (origin !== source) {
          pieces.push(generatedLiteral(node.text, output.offsetInFile));
          return;
        }
        if (!literals.has(node)) literals.set(node, literal(node.text, node.offset));
        pieces.push(literals.get(node) as Literal);
      },
      print(shown, offset, origin) {
        pieces.push(output.printed(shown, origin === source ? offset : output.offsetInFile));
      },
    });
  } catch (error) {
    throw asPlanError(error, source);
  }
  return pieces;
}
