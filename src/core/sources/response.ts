import { complaint, isObject } from '../arguments/check.js';
import { alreadyRead } from './claims.js';
import { hasMethod, isAsyncOnly, isAsyncSource } from './kinds.js';
import type { AsyncSource } from './source-types.js';

/** As much of a `Response` as is used here, so that one from any `fetch` will do. */
export interface ResponseLike {
  readonly ok: boolean;
  readonly status: number;
  readonly statusText: string;
  readonly url: string;
  readonly body: object | null;
  readonly bodyUsed: boolean;
}

/** Node cancels the body of a `Response` that is collected, so each body keeps its own alive. */
const owners = new WeakMap<object, ResponseLike>();

/** By shape, since undici, node-fetch and each realm have a class of their own. */
export function isResponse(value: unknown): value is ResponseLike {
  return isObject(value) && 'ok' in value && 'bodyUsed' in value && !isAsyncSource(value);
}

/** What a pass will read. The body of a response that is not `ok` stays with the caller. */
export function bodyOf(response: ResponseLike): AsyncSource<Uint8Array> {
  const body = response.ok ? response.body : null;
  if (body !== null && !isAsyncOnly(body) && isBuffering(response)) return wholeBody(response);
  if (!body) return [];
  owners.set(body, response);
  return body as AsyncSource<Uint8Array>;
}

/** The `Response` of a polyfill has no stream, and gives its body only in one piece. */
type Buffering = ResponseLike & { arrayBuffer(): Promise<ArrayBuffer> };

function isBuffering(response: ResponseLike): response is Buffering {
  return hasMethod(response, 'arrayBuffer');
}

async function* wholeBody(response: Buffering): AsyncGenerator<Uint8Array> {
  yield new Uint8Array(await response.arrayBuffer());
}

/** The chunks for a pass that starts now. If the status is bad, its first pull throws. */
export function chunksOf(name: string, response: ResponseLike): AsyncSource<Uint8Array> {
  if (!response.ok) return { next: () => Promise.reject(statusError(name, response)) };
  if (response.bodyUsed) throw alreadyRead(name, 'the body of the Response has been read');
  if (response.body === undefined && !isBuffering(response)) {
    const requirement = 'Response must have a body or an arrayBuffer() method';
    throw new TypeError(complaint(name, requirement, response));
  }
  // Asked for again, because `clone()` replaces it.
  return bodyOf(response);
}

function statusError(name: string, response: ResponseLike): Error {
  const { status, statusText, url } = response;
  // A query or a user name may hold a secret, and a message ends up in a log.
  const from = url ? ` from "${url.replace(/[?#].*|(?<=\/\/)[^/?#]*@/g, '')}"` : '';
  const message = `${name}() cannot read the response${from}: its status is ${status} ${statusText}`;
  const error = Object.assign(new Error(message.trimEnd()), { status });
  // Not enumerable, so that a log shows neither the address nor the headers.
  return Object.defineProperty(error, 'response', { value: response, writable: true });
}
