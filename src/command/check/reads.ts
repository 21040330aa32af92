import type { Place } from '../../model/place.ts';
import { cited, messageOf, type Warn } from '../../model/problems.ts';
import { childrenOf, type Scalar, type Value } from '../../model/value.ts';
import { type Access, accessesIn, expressionsIn, hasExpression } from './expressions.ts';

/** One `CONTEXT.OWNER.outputs.NAME` or `matrix.NAME` in an expression. */
export interface Read {
  /** In lower case, like `owner`, since expressions ignore case. */
  readonly context: string;
  /** Empty for `matrix`. */
  readonly owner: string;
  readonly name: string;
  readonly place: Place;
}

/** The outputs and matrix keys that are read anywhere below a node. */
export function findReads(node: Value, warn?: Warn, key: string = ''): Read[] {
  if (node.kind !== 'string') return [...childrenOf(node)].flatMap(([name, child]) => findReads(child, warn, name));
  const locate = locator(node);
  const bodies = key === 'if' && !hasExpression(node.text) ? [node.text] : expressionsIn(node.text);
  return bodies.flatMap((body) => {
    try {
      return accessesIn(body)
        .flatMap(asRead)
        .map((read) => ({ ...read, place: locate(read.name) }));
    } catch (error) {
      const message = `Skipped an expression that doesn't parse: ${cited(messageOf(error))}.`;
      warn?.({ code: 'syntax', message, place: node });
      return [];
    }
  });
}

function asRead(access: Access): Omit<Read, 'place'>[] {
  const [context = '', owner = '', field] = access.map((name) => name.toLowerCase());
  const name = access[context === 'matrix' ? 1 : 3];
  if (name === undefined) return [];
  if (context === 'matrix') return [{ context, owner: '', name }];
  return field === 'outputs' ? [{ context, owner, name }] : [];
}

/** Finds the names of a value's reads in the file, in order, since a value over several lines has only one place. */
function locator({ source, offset }: Scalar): (name: string) => Place {
  const access = /(?:outputs|matrix)['\s\]]*[.[][\s']*/gi;
  const text = source.text ?? '';
  let from = offset;
  return (name) => {
    access.lastIndex = from;
    while (access.test(text)) {
      const at = access.lastIndex;
      if (!text.startsWith(name, at) || /[\w-]/.test(text[at + name.length] ?? '')) continue;
      from = at;
      return { source, offset: at };
    }
    return { source, offset };
  };
}
