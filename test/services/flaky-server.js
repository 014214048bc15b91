// The service of examples/services, on a port of this machine. Early on it answers one request with
// 429, drops the connection of another, and stalls on a third.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

export const ORDERS = Array.from({ length: 40 }, (_, id) => ({ id, total: 7 * id, to: 'Zoë' }));
export const TOKENS = ['No ', 'item ', 'is\n', 'lost ', 'in ', 'silence ', '— ', 'ever.'];

const PAGE = 10;
/** By the number of the request. A stream is cut first, so that each opening meets a fault. */
const FAULTS = {
  call: { 2: 'drop', 3: 'busy', 4: 'stall' },
  stream: { 1: 'drop', 2: 'busy', 3: 'stall' },
};

/** Each of these is the same event. */
const SPELLINGS = [
  (json) => `: ping\n\ndata: ${json}\n\n`,
  (json) => `data:${json}\n\n`,
  (json) => `event: message\r\ndata:\r\ndata: ${json}\r\n\r\n`,
];

const STREAMS = {
  '/reply': [
    ...TOKENS.map((token, index) => SPELLINGS[index % SPELLINGS.length](JSON.stringify(token))),
    'data: [DONE]\n\n',
  ],
  '/export': ORDERS.map((order) => `${JSON.stringify(order)}\n`),
};

/** `pages` are served as they are, by path. */
export async function startFlaky(pages = {}) {
  const seen = { faults: [], tooSoon: [], applied: [], shipped: [], open: 0 };
  const notBefore = new Map();
  let requests = 0;

  const calls = {
    '/orders'(query) {
      const start = Number(query.get('cursor'));
      const ids = ORDERS.slice(start, start + PAGE).map(({ id }) => id);
      return { ids, next: start + PAGE < ORDERS.length ? String(start + PAGE) : '' };
    },
    '/order': (query) => ORDERS[query.get('id')],
    '/apply': (_, event) => (event.invalid ? undefined : seen.applied.push(event)),
    '/ship': (_, lines) => seen.shipped.push(...lines),
  };

  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://service');
    if (pathname in pages)
      return response.setHeader('content-type', 'text/html').end(pages[pathname]);
    const parts = STREAMS[pathname]?.slice(Number(searchParams.get('skip')));
    if (!parts && !calls[pathname]) return response.writeHead(404).end();
    seen.open++;
    response.on('close', () => seen.open--);
    const body = await text(request).catch(() => 'null');
    const identity = request.url + body;
    if (Date.now() < notBefore.get(identity)) seen.tooSoon.push(identity);

    const fault = FAULTS[parts ? 'stream' : 'call'][++requests];
    if (fault) seen.faults.push(fault);
    if (fault === 'busy') {
      // A timer may ring a little early.
      notBefore.set(identity, Date.now() + 990);
      return response.writeHead(429, { 'retry-after': '1' }).end();
    }
    // A stream breaks off inside a line.
    if (fault && parts) response.write(parts.slice(0, 3).join('').slice(0, -5));
    if (fault === 'drop') return setTimeout(() => request.socket.destroy(), 50);
    if (fault === 'stall') return;
    // The first reply that gets through ends cleanly, and too soon.
    if (pathname === '/reply' && requests === 4) return response.end(parts[0]);
    if (parts) return response.end(parts.join(''));
    const answer = calls[pathname](searchParams, body && JSON.parse(body));
    response.writeHead(answer === undefined ? 422 : 200).end(JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, seen, close: () => server.close().closeAllConnections() };
}
