import template from '../../templates/help.txt.hbs';
import { defaultText, flagName, INPUT_GROUPS, type Input } from '../options/table.ts';
import { fillTemplate } from '../write/fill-template.ts';
import { COMMAND_FLAGS } from './arguments.ts';

const FLAG_WIDTH = 26;
const TEXT_WIDTH = 52;

export function helpText(): string {
  const groups = [['Options of the command', COMMAND_FLAGS] as const, ...INPUT_GROUPS];
  return fillTemplate(template, {
    groups: groups.map(([title, inputs]) => ({ title, lines: inputs.flatMap(flagLines) })),
  });
}

function flagLines([name, input]: readonly [string, Input]): string[] {
  const placeholder = input.kind === 'flag' ? '' : input.kind === 'choice' ? 'CHOICE' : input.placeholder;
  const choices = 'choices' in input && input.choices ? `: ${input.choices.join(', ')}` : '';
  const fallback = input.kind !== 'flag' && defaultText(input) ? ` (default ${defaultText(input)})` : '';
  const lines = `${input.about}${choices}${fallback}`.match(new RegExp(`\\S.{0,${TEXT_WIDTH - 1}}(?= |$)`, 'g')) ?? [];
  return lines.map(
    (line, index) => `  ${(index === 0 ? `${flagName(name)} ${placeholder}` : '').padEnd(FLAG_WIDTH)}${line}`,
  );
}
