import { messageOf, planError, systemCode } from '../../model/problems.ts';

export type StreamName = 'stdout' | 'stderr';

const opened: Set<StreamName> = new Set();

/** Opening a stream takes time that a silent run needn't spend, so each is opened when it is first written. */
export function openStream(name: StreamName): NodeJS.WriteStream {
  // A failure reaches the writer through its callback.
  if (!opened.has(name)) process[name].on('error', () => {});
  opened.add(name);
  return process[name];
}

/** Resolves once the text, and all before it, has left. A reader that has seen enough, such as head, is no failure. */
export function send(name: StreamName, text: string): Promise<void> {
  if (text === '' && !opened.has(name)) return Promise.resolve();
  return new Promise((resolve, reject) => {
    const stream = openStream(name);
    stream.write(text, (error) => {
      const cause = error && (stream.errored ?? error);
      if (!cause || systemCode(cause) === 'EPIPE') resolve();
      else reject(planError('write', `Can't write to ${name}: ${messageOf(cause)}.`));
    });
  });
}
