import { hex } from '../../model/text.ts';

/**
 * Makes text harmless to show: the runner takes no line of it as a workflow command, and a terminal
 * finds no control character in it. The changes are visible, because the runner's search skips invisible characters.
 */
export function escapeWorkflowCommands(text: string): string {
  if (!/[^\t\n -~]|::|##\[/.test(text)) return text;
  return text
    .replace(/[^\P{Cc}\t\n]/gu, (control) => (control === '\r' ? '\\r' : `\\x${hex(control.charCodeAt(0), 2)}`))
    .replace(/^((?:[^\S\n\u2028\u2029]|(?!\ufeff)\p{Cf})*):(?=\p{Cf}*:)/gmu, '$1\\:')
    .replace(/(#\p{Cf}*#\p{Cf}*)\[/gu, '$1\\[');
}
