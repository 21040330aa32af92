import type { Event } from 'js-yaml';

export function isDoubtful(text: string, _events: readonly Event[]): boolean {
  return /\r(?!\n)/.test(text);
}
