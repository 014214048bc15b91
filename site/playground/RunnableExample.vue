<script setup>
import { useExample } from './use-example.js';

const { encoded } = defineProps({ encoded: String });
const { host, log, editor, output, running, edit, run, reset, stop } = useExample(
  decodeURIComponent(encoded).trimEnd(),
);
</script>

<template>
  <div class="example">
    <div v-show="!editor" class="listing"><slot /></div>
    <div ref="host" />
    <div class="buttons">
      <button type="button" class="main" @click="running ? stop() : run()">
        {{ running ? 'Stop' : 'Run' }}
      </button>
      <button type="button" @click="editor ? reset() : edit()">
        {{ editor ? 'Reset' : 'Edit' }}
      </button>
      <span v-if="editor" class="hint">Ctrl-Enter or ⌘-Enter runs it</span>
    </div>
    <div ref="log" class="output" role="log" aria-label="Output">
      <div v-for="({ kind, line, text }, index) in output" :key="index" :class="kind">
        <span class="line">{{ line && `line ${line}` }}</span>
        <samp>{{ text }}</samp>
      </div>
    </div>
  </div>
</template>

<style scoped>
.example {
  margin: 16px -24px;
  overflow: hidden;
  background: var(--vp-code-block-bg);
}

@media (min-width: 640px) {
  .example {
    margin: 16px 0;
    border-radius: 8px;
  }
}

.listing :deep(div[class*='language-']) {
  margin: 0;
}

.buttons {
  display: flex;
  gap: 8px;
  align-items: center;
  padding: 8px 24px;
  border-top: 1px solid var(--vp-c-divider);
  font-size: 13px;
}

.buttons button {
  min-width: 64px;
  padding: 3px 12px;
  border-radius: 6px;
  background: var(--vp-button-alt-bg);
  font-weight: 500;
}

.buttons button.main {
  background: var(--vp-button-brand-bg);
  color: var(--vp-button-brand-text);
}

.hint {
  margin-left: auto;
}

@media (hover: none) {
  .hint {
    display: none;
  }
}

.output {
  max-height: 320px;
  scroll-margin: 120px 0 16px;
  overflow: auto;
  font-size: 13px;
}

.output > div {
  display: flex;
  padding: 3px 24px;
  border-top: 1px solid var(--vp-c-divider);
}

.line {
  flex: 0 0 60px;
}

samp {
  font-family: var(--vp-font-family-mono);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

.table samp {
  white-space: pre;
}

.hint,
.line,
.note {
  color: var(--vp-c-text-2);
}

.threw,
.failure {
  color: var(--vp-c-danger-1);
}
</style>
