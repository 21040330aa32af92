import { Buffer } from 'node:buffer';
import { once } from 'node:events';
import http, { type ClientRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type Socket } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import { pipeline, type Readable } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { createUnzip } from 'node:zlib';
import { MAX_SOURCE_BYTES } from '../../model/limits.ts';
import type { Environment } from '../../run/variables.ts';
import { tooLargeError } from '../location.ts';
import { portOf, proxyFor } from './proxy.ts';

const IDLE_SECONDS = 15;
const TOTAL_SECONDS = 120;

export type Headers = Readonly<Record<string, string>>;

export interface Reply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** Empty unless the status is 200. */
  readonly body: Buffer;
}

export interface Transport {
  /** The source being fetched, for messages. */
  readonly name: string;
  readonly env: Environment;
  readonly signal: AbortSignal;
}

/** One GET, with no redirect or retry. */
export async function request(url: URL, headers: Headers, { name, env, signal }: Transport): Promise<Reply> {
  signal.throwIfAborted();
  const stop = new AbortController();
  const giveUp = (reason: string): void => stop.abort(new Error(reason));
  const cancel = (): void => stop.abort();
  const idle = setTimeout(giveUp, IDLE_SECONDS * 1000, `timed out after ${IDLE_SECONDS} seconds without data`);
  const total = setTimeout(giveUp, TOTAL_SECONDS * 1000, `timed out after ${TOTAL_SECONDS} seconds`);
  signal.addEventListener('abort', cancel);
  try {
    const outgoing = await open(url, headers, proxyFor(url, env), stop.signal);
    const [response] = (await once(outgoing.end(), 'response')) as [IncomingMessage];
    const status = response.statusCode ?? 0;
    const chunks: Buffer[] = [];
    let size = 0;
    idle.refresh();
    // A body that ends before its announced length makes this loop throw.
    for await (const chunk of status === 200 ? decompressed(response) : []) {
      idle.refresh();
      size += (chunk as Buffer).length;
      if (size > MAX_SOURCE_BYTES) throw tooLargeError(name);
      chunks.push(chunk as Buffer);
    }
    return { status, headers: response.headers, body: Buffer.concat(chunks) };
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    clearTimeout(idle);
    clearTimeout(total);
    signal.removeEventListener('abort', cancel);
    cancel();
  }
}

function decompressed(response: IncomingMessage): Readable {
  const compressed = /gzip|deflate/i.test(response.headers['content-encoding'] ?? '');
  // A failure reaches the reader through the last stream.
  return compressed ? pipeline(response, createUnzip(), () => {}) : response;
}

async function open(url: URL, given: Headers, proxy: URL | undefined, signal: AbortSignal): Promise<ClientRequest> {
  const headers = {
    'user-agent': 'load-testplan',
    ...basicAuthorization(url, 'authorization'),
    ...given,
    host: url.host,
  };
  const path = url.pathname + url.search;
  if (!proxy) return start(url, { path, headers, signal, agent: false });
  const forProxy = basicAuthorization(proxy, 'proxy-authorization');
  const viaProxy = { signal, agent: false, servername: serverName(proxy) };
  if (url.protocol === 'http:') {
    return start(proxy, { ...viaProxy, path: url.origin + path, headers: { ...headers, ...forProxy } });
  }

  const target = `${url.hostname}:${portOf(url)}`;
  const tunnel = start(proxy, { ...viaProxy, method: 'CONNECT', path: target, headers: { host: target, ...forProxy } });
  const [answer, socket] = (await once(tunnel.end(), 'connect')) as [IncomingMessage, Socket];
  signal.addEventListener('abort', () => socket.destroy());
  if (answer.statusCode !== 200) throw new Error(`the proxy answered ${answer.statusCode}`);
  const createConnection = (): Socket => connectTls({ socket, host: hostOf(url), servername: serverName(url) });
  return start(url, { path, headers, signal, createConnection });
}

function start(url: URL, options: https.RequestOptions): ClientRequest {
  const outgoing = (url.protocol === 'https:' ? https : http).request({
    host: hostOf(url),
    port: portOf(url),
    ...options,
  });
  // Whoever waits on the request hears of an error too. This one catches those after the wait.
  return outgoing.on('error', () => {});
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

function serverName(url: URL): string {
  return isIP(hostOf(url)) ? '' : url.hostname;
}

function basicAuthorization({ username, password }: URL, header: string): Headers {
  if (!username && !password) return {};
  return { [header]: `Basic ${Buffer.from(percentDecode(`${username}:${password}`)).toString('base64')}` };
}
