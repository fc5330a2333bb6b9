/** @import { Editor, EditorOptions } from "./pane.js" */
import { indentWithTab } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { python } from "@codemirror/lang-python";
import { HighlightStyle, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";

// The page's own colours, which follow its light or dark scheme.
const look = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "12.5px" },
    "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
    ".cm-scroller": { fontFamily: "ui-monospace, Menlo, Consolas, monospace", lineHeight: "1.5" },
    ".cm-gutters": { color: "var(--muted)", background: "var(--sunken)", border: "none" },
    ".cm-activeLine, .cm-activeLineGutter": { background: "#8881" },
    ".cm-cursor": { borderLeftColor: "var(--text)" },
    ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
      background: "#4a90e244",
    },
    ".cm-tooltip, .cm-panels": { color: "var(--text)", background: "var(--surface)", borderColor: "var(--line)" },
    ".cm-lintRange-error": { backgroundColor: "var(--bad-soft)" },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, color: "var(--accent)" },
      { tag: tags.string, color: "var(--good)" },
      { tag: [tags.number, tags.bool, tags.null], color: "var(--warn)" },
      { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
      { tag: tags.function(tags.definition(tags.variableName)), fontWeight: "bold" },
    ]),
  ),
];

/**
 * @param {HTMLElement} host
 * @param {EditorOptions} options
 * @returns {Editor}
 */
export function createEditor(host, { onChange, onRun, readOnly }) {
  // In a shadow root CodeMirror needs no inline styles, which the page's policy forbids.
  const root = host.attachShadow({ mode: "open" });
  // Keys then seem to come from the host. The map's shortcuts rest for anything with this attribute.
  host.contentEditable = "false";
  const view = new EditorView({ root, parent: root });
  const run = () => {
    onRun();
    return true;
  };
  return {
    show({ language, source }) {
      const extensions = [
        basicSetup,
        look,
        language === "python" ? [python(), indentUnit.of("    ")] : javascript(),
        Prec.highest(keymap.of([{ key: "Mod-Enter", run }])),
        keymap.of([indentWithTab]),
        EditorState.readOnly.of(readOnly),
        EditorView.contentAttributes.of({
          "aria-label": "Code. Escape and then Tab leaves the editor.",
          tabindex: "0",
        }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
      ];
      view.setState(EditorState.create({ doc: source, extensions }));
    },
    mark(number, message) {
      const line = number && number <= view.state.doc.lines && view.state.doc.line(number);
      const indent = line ? line.text.length - line.text.trimStart().length : 0;
      view.dispatch(
        setDiagnostics(view.state, line ? [{ from: line.from + indent, to: line.to, severity: "error", message }] : []),
      );
    },
    goTo(number) {
      const { to } = view.state.doc.line(Math.min(number, view.state.doc.lines));
      view.dispatch({ selection: { anchor: to }, scrollIntoView: true });
      view.focus();
    },
  };
}
