// A single HTTP GET with timeouts, a size limit, gzip and proxy support.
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

const IDLE_TIMEOUT_SECONDS = 15;
const TOTAL_TIMEOUT_SECONDS = 120;
// Happy Eyeballs: by default Node tries a host's next IP address after 250 ms, too soon for a distant server.
const CONNECT_OPTIONS = { autoSelectFamilyAttemptTimeout: 2500 };
const MAX_ERROR_BODY_BYTES = 64 * 1024;
const ERROR_BODY_TIMEOUT_SECONDS = 2;

export type RequestHeaders = Readonly<Record<string, string>>;

export interface HttpResponse {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** The whole body for status 200, its start for an error status, and otherwise empty. */
  readonly body: Buffer;
}

export interface RequestContext {
  /** The source being fetched, for messages. */
  readonly name: string;
  readonly env: Environment;
  readonly signal: AbortSignal;
}

/** One GET, with no redirect or retry. */
export async function request(
  url: URL,
  headers: RequestHeaders,
  { name, env, signal }: RequestContext,
): Promise<HttpResponse> {
  signal.throwIfAborted();
  const stop = new AbortController();
  let connected = false;
  const timeOut = (reason: string): void => stop.abort(connected ? new Error(reason) : connectTimeout());
  const cancel = (): void => stop.abort();
  const idle = setTimeout(
    timeOut,
    IDLE_TIMEOUT_SECONDS * 1000,
    `timed out after ${IDLE_TIMEOUT_SECONDS} seconds without data`,
  );
  const total = setTimeout(timeOut, TOTAL_TIMEOUT_SECONDS * 1000, `timed out after ${TOTAL_TIMEOUT_SECONDS} seconds`);
  signal.addEventListener('abort', cancel);
  try {
    const outgoing = await open(url, headers, proxyFor(url, env), stop.signal);
    // `finish` means that the request was sent, so the connection and its TLS handshake have succeeded.
    outgoing.once('finish', () => {
      connected = true;
      idle.refresh();
    });
    const [response] = (await once(outgoing.end(), 'response')) as [IncomingMessage];
    const status = response.statusCode ?? 0;
    idle.refresh();
    const read = (maxBytes: number): Promise<Buffer> => readBody(response, maxBytes, () => idle.refresh());
    let body: Buffer = Buffer.alloc(0);
    if (status === 200) body = await read(MAX_SOURCE_BYTES);
    if (status >= 400) {
      // The status is enough to go on with, so a body that is slow or broken is dropped.
      const timeout = setTimeout(cancel, ERROR_BODY_TIMEOUT_SECONDS * 1000);
      body = await read(MAX_ERROR_BODY_BYTES).catch(() => body);
      clearTimeout(timeout);
    }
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

/** Has the code ETIMEDOUT, like the operating system's connect timeout, so that it is retried in the same way. */
function connectTimeout(): Error {
  return Object.assign(new Error('the connection timed out'), { code: 'ETIMEDOUT' });
}

/** Stops once it has more than `maxBytes` bytes. A body that ends before its announced length throws. */
async function readBody(response: IncomingMessage, maxBytes: number, onData: () => void): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of decompressed(response) as AsyncIterable<Buffer>) {
    onData();
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) break;
  }
  return Buffer.concat(chunks);
}

function decompressed(response: IncomingMessage): Readable {
  const compressed = /gzip|deflate/i.test(response.headers['content-encoding'] ?? '');
  // The callback can be empty: `pipeline` passes any error on to the unzip stream, whose reader gets it.
  return compressed ? pipeline(response, createUnzip(), () => {}) : response;
}

/** Creates the request: directly, through a proxy for HTTP, or through a CONNECT tunnel for HTTPS. */
async function open(
  url: URL,
  extraHeaders: RequestHeaders,
  proxy: URL | undefined,
  signal: AbortSignal,
): Promise<ClientRequest> {
  const headers = {
    'user-agent': 'load-testplan',
    ...basicAuthorization(url, 'authorization'),
    ...extraHeaders,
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
  const [proxyResponse, socket] = (await once(tunnel.end(), 'connect')) as [IncomingMessage, Socket];
  signal.addEventListener('abort', () => socket.destroy());
  if (proxyResponse.statusCode === 504) throw connectTimeout();
  if (proxyResponse.statusCode !== 200) throw new Error(`the proxy answered ${proxyResponse.statusCode}`);
  const createConnection = (): Socket => connectTls({ socket, host: hostOf(url), servername: serverName(url) });
  return start(url, { path, headers, signal, createConnection });
}

function start(url: URL, options: https.RequestOptions): ClientRequest {
  const outgoing = (url.protocol === 'https:' ? https : http).request({
    host: hostOf(url),
    port: portOf(url),
    ...CONNECT_OPTIONS,
    ...options,
  });
  // Callers get errors through `once`. This listener keeps a later error, such as an abort, from crashing the process.
  return outgoing.on('error', () => {});
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

/** The name for TLS Server Name Indication, which may not be an IP address. */
function serverName(url: URL): string {
  return isIP(hostOf(url)) ? '' : url.hostname;
}

function basicAuthorization({ username, password }: URL, header: string): RequestHeaders {
  if (!username && !password) return {};
  return { [header]: `Basic ${Buffer.from(percentDecode(`${username}:${password}`)).toString('base64')}` };
}
