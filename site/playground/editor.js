import { javascript } from '@codemirror/lang-javascript';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { minimalSetup } from 'codemirror';

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--vp-c-red-1)' },
  { tag: [tags.string, tags.regexp], color: 'var(--vp-c-green-1)' },
  { tag: [tags.number, tags.bool, tags.null, tags.typeName], color: 'var(--vp-c-indigo-1)' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName)],
    color: 'var(--vp-c-purple-1)',
  },
  { tag: tags.comment, color: 'var(--vp-c-text-2)' },
]);

const theme = EditorView.theme({
  '&': { fontSize: 'var(--vp-code-font-size)' },
  '&.cm-focused': { outline: '1px solid var(--vp-c-brand-1)' },
  '.cm-scroller': { fontFamily: 'var(--vp-font-family-mono)', lineHeight: 1.7 },
  '.cm-content': { padding: '20px 0' },
  '.cm-gutters': { background: 'var(--vp-code-block-bg)', color: 'var(--vp-c-text-2)', border: 0 },
  '.cm-cursor': { borderColor: 'var(--vp-c-text-1)' },
  '.cm-selectionBackground': { background: 'var(--vp-c-brand-soft) !important' },
});

/** Puts an editor of `code` in `parent`. Ctrl-Enter or Cmd-Enter calls `run`, and an edit `save`. */
export function openEditor(parent, code, { run, save }) {
  return new EditorView({
    parent,
    doc: code,
    extensions: [
      keymap.of([{ key: 'Mod-Enter', run: () => (run(), true) }]),
      minimalSetup,
      lineNumbers(),
      javascript({ typescript: true }),
      syntaxHighlighting(colours),
      theme,
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && save(`${state.doc}`)),
      EditorView.contentAttributes.of({ 'aria-label': 'The code of the example' }),
    ],
  });
}
