// A local server that speaks for OpenAI and Anthropic. It keeps a quota of requests and one of tokens
// over a sliding span, counted as requests arrive, and answers 429 with Retry-After beyond them.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { formats } from './model-server.js';

/** A request that was on its way when a 429 was sent has this many ms to arrive. */
const IN_FLIGHT = 900;

export const tokensOf = (text) => Math.ceil(text.length / 4);
export const replyTo = (prompt) => `You said "${prompt.slice(0, 12)}", and that is all.`;
export const vectorOf = (text) => [text.length, text.charCodeAt(0)];

function answerTo({ input, messages }, fault) {
  if (!input) {
    const message = { role: 'assistant', content: replyTo(messages[0].content) };
    return { choices: [{ index: 0, message, finish_reason: 'stop' }] };
  }
  const encode = (text) => Buffer.from(Float32Array.from(vectorOf(text)).buffer).toString('base64');
  const texts = input.slice(fault === 'ends early' ? 1 : 0);
  return { data: texts.map((text, index) => ({ index, embedding: encode(text) })) };
}

function stream(response, { start, word, end }, prompt, fault) {
  const words = replyTo(prompt).split(/(?<= )/);
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  response.write(
    start +
      words
        .slice(0, fault ? 3 : Infinity)
        .map(word)
        .join(''),
  );
  if (fault === 'drops') setTimeout(() => response.destroy(), 20);
  else if (fault === 'ends early') response.end();
  else if (fault === 'hits max_tokens') response.end(end.replace('end_turn', 'max_tokens'));
  else if (fault === 'pings') {
    const timer = setInterval(() => response.write(word('')), 100);
    response.on('close', () => clearInterval(timer));
  } else if (!fault) response.end(end);
}

/**
 * `faultOf(prompt, attempt)` may give a status, or 'is silent', 'stalls', 'drops' or 'ends early'. A
 * stream also knows 'hits max_tokens' and 'pings', for ever. `seen` has each request that was within
 * the quota, and counts the others.
 */
export async function quotaServer(context, quota, faultOf = () => undefined) {
  const seen = { admitted: [], overQuota: 0, tooSoon: 0, open: 0 };
  const attempts = new Map();
  const recent = [];
  let recentTokens = 0;
  let quiet = { from: 0, to: 0 };

  function refuse(response, status, now, ms = 1000) {
    const seconds = Math.max(1, Math.ceil(ms / 1000));
    if (status === 429 && now > quiet.to)
      quiet = { from: now + IN_FLIGHT, to: now + 1000 * seconds };
    response.writeHead(status, {
      'content-type': 'application/json',
      ...(status === 429 && { 'retry-after': seconds }),
    });
    response.end(JSON.stringify({ type: 'error', error: { message: `refused with ${status}` } }));
  }

  const server = createServer(async (request, response) => {
    seen.open++;
    response.on('close', () => seen.open--);
    const body = await json(request).catch(() => undefined);
    if (!body) return;
    const now = performance.now();
    const texts = body.input ?? [body.messages[0].content];
    const reply = body.max_tokens ?? body.max_completion_tokens ?? 0;
    const tokens = texts.reduce((sum, text) => sum + tokensOf(text), reply);

    if (now > quiet.from && now < quiet.to) seen.tooSoon++;
    while (recent[0]?.at <= now - quota.ms) recentTokens -= recent.shift().tokens;
    if (recent.length >= quota.requests || recentTokens + tokens > quota.tokens) {
      seen.overQuota++;
      return refuse(response, 429, now, (recent[0]?.at ?? now) + quota.ms - now);
    }
    const entry = { at: now, tokens, prompt: texts[0] };
    recent.push(entry);
    recentTokens += tokens;
    seen.admitted.push(entry);

    attempts.set(texts[0], (attempts.get(texts[0]) ?? 0) + 1);
    const fault = faultOf(texts[0], attempts.get(texts[0]));
    if (typeof fault === 'number') return refuse(response, fault, now);
    if (fault === 'is silent') return;
    if (body.stream) return stream(response, formats[request.url], texts[0], fault);
    if (fault === 'drops') return response.destroy();
    const text = JSON.stringify(answerTo(body, fault));
    response.writeHead(200, { 'content-type': 'application/json' });
    if (fault === 'stalls') response.write(text.slice(0, 20));
    else response.end(text);
  });
  context.after(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    seen,
    options: { baseURL: `http://127.0.0.1:${server.address().port}`, apiKey: 'none' },
  };
}

/** The share of the quota `kind` that was used, from the first request to the end of the last whole span. */
export function shareUsed({ admitted }, quota, kind) {
  const amount = ({ tokens }) => (kind === 'tokens' ? tokens : 1);
  // A burst begins after a gap. The last one is left out: the job ends before its span does.
  const last = admitted.findLastIndex(({ at }, i) => at - admitted[i - 1]?.at > quota.ms / 3);
  const used = admitted.slice(0, last).reduce((sum, entry) => sum + amount(entry), 0);
  return used / ((quota[kind] * (admitted[last].at - admitted[0].at)) / quota.ms);
}
