import { Chalk } from 'chalk';
import type { Environment } from '../../run/variables.ts';

export type Colour = 'magenta' | 'red' | 'green' | 'yellow' | 'bold' | 'dim';
export type Colourize = (colour: Colour, text: string) => string;

/** A function that colours text, or leaves it plain if colour isn't `wanted` or NO_COLOR is set. */
export function colourizer(wanted: boolean, env: Environment): Colourize {
  if (!wanted || env.NO_COLOR) return (_, text) => text;
  let chalk: InstanceType<typeof Chalk> | undefined;
  return (colour, text) => {
    chalk ??= new Chalk({ level: 1 });
    return chalk[colour](text);
  };
}
