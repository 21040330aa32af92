import { messageOf, planError, systemCode } from '../../model/problems.ts';

export type StreamName = 'stdout' | 'stderr';

const opened: Set<StreamName> = new Set();

/**
 * `process.stdout` or `process.stderr`. Node sets each up on first access, which a run that prints nothing can skip.
 */
export function openStream(name: StreamName): NodeJS.WriteStream {
  // Without a listener, an error event would crash the process. `send` gets the same error through its callback.
  if (!opened.has(name)) process[name].on('error', () => {});
  opened.add(name);
  return process[name];
}

/** Resolves once the text and all earlier writes are flushed. A closed pipe, as with `| head`, is no failure. */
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
