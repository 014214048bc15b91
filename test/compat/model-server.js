// A local server that streams a reply in the wire formats of OpenAI and Anthropic.
import { once } from 'node:events';
import { createServer } from 'node:http';

export const WORDS = ['no ', 'item ', 'is ', 'lost'];

const data = (value) => `data: ${JSON.stringify(value)}\n\n`;
const event = (type, rest) => `event: ${type}\n${data({ type, ...rest })}`;
const chunk = (delta, finish_reason = null) =>
  data({ id: '1', object: 'chat.completion.chunk', choices: [{ index: 0, delta, finish_reason }] });
const usage = { input_tokens: 1, output_tokens: 1 };

export const formats = {
  '/chat/completions': {
    start: chunk({ role: 'assistant' }),
    word: (content) => chunk({ content }),
    end: `${chunk({}, 'stop')}data: [DONE]\n\n`,
  },
  '/v1/messages': {
    start:
      event('message_start', { message: { id: '1', role: 'assistant', content: [], usage } }) +
      event('content_block_start', { index: 0, content_block: { type: 'text', text: '' } }),
    word: (text) => event('content_block_delta', { index: 0, delta: { type: 'text_delta', text } }),
    end:
      event('content_block_stop', { index: 0 }) +
      event('message_delta', { delta: { stop_reason: 'end_turn' }, usage }) +
      event('message_stop'),
  },
};

/** It sends the words, and then 'ends', 'fails' or 'waits'. `closed` is for its first response. */
export async function modelServer(context, story) {
  const server = createServer((request, response) => {
    const { start, word, end } = formats[request.url];
    request.resume();
    response.on('close', () => server.emit('left'));
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.write(start + WORDS.map(word).join(''));
    if (story === 'ends') response.end(end);
    if (story === 'fails') setTimeout(() => response.destroy(), 100);
  });
  context.after(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    options: {
      baseURL: `http://127.0.0.1:${server.address().port}`,
      apiKey: 'none',
      maxRetries: 0,
    },
    asked: once(server, 'request'),
    closed: once(server, 'left'),
  };
}
