// A client for the service that the recipes call. Yours may come from an SDK. It retries nothing.
export type Page = { ids: number[]; next?: string };
export type Order = { id: number; total: number };
export type AccountEvent = { id: number; account: string };
export type Api = ReturnType<typeof connect>;

/** After this many ms of silence, a connection counts as stalled. */
export const STALL = 2000;

export class HttpError extends Error {
  readonly status: number;
  readonly retryAfter: string | null;

  constructor({ url, status, headers }: Response) {
    super(`${url} answered ${status}`);
    this.status = status;
    this.retryAfter = headers.get('retry-after');
  }
}

/** Whether another try may go better. */
export const isTransient = (error: unknown) =>
  !(error instanceof HttpError) || error.status === 429 || error.status >= 500;

/** The ms for which the service has asked to be left alone, in seconds or by a date. */
export function retryAfter(error: unknown) {
  if (!(error instanceof HttpError) || !error.retryAfter) return 0;
  const ms = 1000 * Number(error.retryAfter) || Date.parse(error.retryAfter) - Date.now();
  return ms > 0 ? ms : 0;
}

export const sleep = (ms: number) => new Promise<void>((wake) => setTimeout(wake, ms));

export function connect(base: string) {
  async function send(path: string, init: RequestInit) {
    const response = await fetch(new URL(path, base), init);
    if (response.ok) return response;
    await response.body?.cancel();
    throw new HttpError(response);
  }
  const json = async (path: string, init: RequestInit) =>
    JSON.parse(await (await send(path, init)).text());
  const post = (path: string, body: unknown, signal?: AbortSignal) =>
    json(path, { method: 'POST', body: JSON.stringify(body), signal });

  /** The body of a response. It gives up unless that begins within `STALL`. */
  async function stream(path: string, given?: AbortSignal) {
    const stalled = new AbortController();
    const timer = setTimeout(() => stalled.abort(new Error(`${path} has stalled`)), STALL);
    const signal = given ? AbortSignal.any([given, stalled.signal]) : stalled.signal;
    const { body } = await send(path, { signal }).finally(() => clearTimeout(timer));
    if (!body) throw new Error(`${path} has no body`);
    return body;
  }

  return {
    listOrders: (cursor: string, signal?: AbortSignal): Promise<Page> =>
      json(`/orders?cursor=${cursor}`, { signal }),
    getOrder: (id: number, signal?: AbortSignal): Promise<Order> =>
      json(`/order?id=${id}`, { signal }),
    apply: (event: AccountEvent, signal?: AbortSignal): Promise<void> =>
      post('/apply', event, signal),
    ship: (lines: string[], signal?: AbortSignal): Promise<void> => post('/ship', lines, signal),
    /** Server-sent events, but for the first `skip`. The last one is `[DONE]`. */
    reply: (skip: number, signal?: AbortSignal) => stream(`/reply?skip=${skip}`, signal),
    /** JSON lines, but for the first `skip`. */
    exportOrders: (skip: number, signal?: AbortSignal) => stream(`/export?skip=${skip}`, signal),
  };
}
