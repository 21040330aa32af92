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
// Node gives each address of a host 250 ms, which a distant server or one lost packet exceeds.
const FOR_EACH_ADDRESS = { autoSelectFamilyAttemptTimeout: 2500 };
const REASON_BYTES = 4096;

export type Headers = Readonly<Record<string, string>>;

export interface Reply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** The content for 200, the start of the reason for 403, and otherwise empty. */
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
  let connected = false;
  const giveUp = (reason: string): void => stop.abort(connected ? new Error(reason) : connectTimeout());
  const cancel = (): void => stop.abort();
  const idle = setTimeout(giveUp, IDLE_SECONDS * 1000, `timed out after ${IDLE_SECONDS} seconds without data`);
  const total = setTimeout(giveUp, TOTAL_SECONDS * 1000, `timed out after ${TOTAL_SECONDS} seconds`);
  signal.addEventListener('abort', cancel);
  try {
    const outgoing = await open(url, headers, proxyFor(url, env), stop.signal);
    // The request can leave only once the connection stands, with its TLS handshake.
    outgoing.once('finish', () => {
      connected = true;
      idle.refresh();
    });
    const [response] = (await once(outgoing.end(), 'response')) as [IncomingMessage];
    const status = response.statusCode ?? 0;
    idle.refresh();
    const read = (most: number): Promise<Buffer> => readBody(response, most, () => idle.refresh());
    let body: Buffer = Buffer.alloc(0);
    if (status === 200) body = await read(MAX_SOURCE_BYTES);
    if (status === 403) body = await read(REASON_BYTES).catch(() => body);
    if (body.length > MAX_SOURCE_BYTES) throw tooLargeError(name);
    return { status, headers: response.headers, body };
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error;
  } finally {
    clearTimeout(idle);
    clearTimeout(total);
    signal.removeEventListener('abort', cancel);
    cancel();
  }
}

/** Has the code of the system's own time-out, so that both are tried again. */
function connectTimeout(): Error {
  return Object.assign(new Error('the connection timed out'), { code: 'ETIMEDOUT' });
}

/** Stops once it has more than `most` bytes. A body that ends before its announced length throws. */
async function readBody(response: IncomingMessage, most: number, onData: () => void): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of decompressed(response) as AsyncIterable<Buffer>) {
    onData();
    chunks.push(chunk);
    size += chunk.length;
    if (size > most) break;
  }
  return Buffer.concat(chunks);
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
  if (answer.statusCode === 504) throw connectTimeout();
  if (answer.statusCode !== 200) throw new Error(`the proxy answered ${answer.statusCode}`);
  const createConnection = (): Socket => connectTls({ socket, host: hostOf(url), servername: serverName(url) });
  return start(url, { path, headers, signal, createConnection });
}

function start(url: URL, options: https.RequestOptions): ClientRequest {
  const outgoing = (url.protocol === 'https:' ? https : http).request({
    host: hostOf(url),
    port: portOf(url),
    ...FOR_EACH_ADDRESS,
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
