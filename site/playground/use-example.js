import { nextTick, onMounted, onUnmounted, ref, shallowRef } from 'vue';

/** The state of one example: its editor, its worker and its output. Both are loaded on demand. */
export function useExample(code) {
  const host = ref();
  const log = ref();
  const editor = shallowRef();
  const output = ref([]);
  const running = ref(false);
  let worker;

  // An edit is kept as long as the tab, under the page and the code that it started from.
  const key = () => `edit ${location.pathname} ${code}`;
  const current = () => sessionStorage.getItem(key()) ?? code;
  const save = (edited) => sessionStorage.setItem(key(), edited);

  async function showEditor() {
    const { openEditor } = await import('./editor.js');
    if (host.value) editor.value ??= openEditor(host.value, current(), { run, save });
  }

  async function edit() {
    await showEditor();
    editor.value.focus();
  }

  function halt() {
    worker?.terminate();
    worker = undefined;
    running.value = false;
  }

  async function append(line) {
    output.value.push(line);
    await nextTick();
    log.value?.scrollTo(0, log.value.scrollHeight);
  }

  async function end(line) {
    halt();
    // The editor takes the place of the listing, and moves the output.
    await Promise.all([append(line), showEditor()]);
    log.value?.scrollIntoView({ block: 'nearest' });
  }

  // The worker outlives 'done', since the reply to a request may still print.
  function receive({ data, target }) {
    if (target !== worker) return;
    if (data.kind === 'failure') return void end(data);
    if (data.kind !== 'busy' && data.kind !== 'done') return void append(data);
    running.value = data.kind === 'busy';
    if (!running.value && output.value.length === 0) append({ kind: 'note', text: 'Done.' });
  }

  async function run() {
    halt();
    output.value = [];
    running.value = true;
    worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = receive;
    worker.onerror = () => end({ kind: 'failure', text: 'The library could not be loaded.' });
    worker.postMessage(current());
    // The output names lines, and only the editor numbers them.
    await showEditor();
  }

  function close() {
    halt();
    output.value = [];
    editor.value?.destroy();
    editor.value = undefined;
  }

  function reset() {
    sessionStorage.removeItem(key());
    close();
  }

  const stop = () => end({ kind: 'note', text: 'Stopped.' });

  onMounted(() => current() !== code && showEditor());
  onUnmounted(close);
  return { host, log, editor, output, running, edit, run, reset, stop };
}
