/** An element in the class of a category, such as `assumed`, takes its colours: `--tone` for text, `--fill` for shapes. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --text: #1b2029; --muted: #596273; --border: #dde1e8; --focus: #5b4be0;
  --proven: #17794c; --assumed: #1f63c9; --left: #945200; --neutral: #667085; --failed: #c22a36;
  --proven-fill: #2fa56f; --assumed-fill: #3f82e8; --left-fill: #eea227;
  --removed: #fff0f0; --removed-word: #ffc9cc; --added: #e9f9ee; --added-word: #aeebc0; --site-word: #ffe4a6;
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101319; --card: #181c25; --text: #e3e7ee; --muted: #9aa4b5; --border: #2c3340; --focus: #a79dff;
    --proven: #52c68c; --assumed: #70a9ff; --left: #efb04f; --neutral: #8d97a9; --failed: #ff8089;
    --removed: #2f1d23; --removed-word: #6d2a33; --added: #162c24; --added-word: #1d5c3b; --site-word: #5c4513;
  }
}
.proven { --tone: var(--proven); --fill: var(--proven-fill) }
.assumed { --tone: var(--assumed); --fill: var(--assumed-fill) }
.left, .message { --tone: var(--left); --fill: var(--left-fill) }
.fine, .clean-up { --tone: var(--neutral); --fill: #8d97a988 }
.failed { --fill: var(--failed) }

* { box-sizing: border-box }
[hidden] { display: none !important }
:focus-visible { outline: 2px solid var(--focus); outline-offset: 2px }
html { scroll-padding: 5rem 0 1.5rem }
body {
  margin: 0; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, -apple-system, 'Segoe UI', 'Liberation Sans', sans-serif;
}
body > * { padding-inline: max(1rem, 50% - 40rem) }
h1, h2, h3, h4, p { margin: 0; overflow-wrap: anywhere }
code, kbd { font: 0.87em var(--mono) }
p code, li code, .advice code { padding: 0.05em 0.3em; border-radius: 4px; background: #8882 }
code.flag { white-space: nowrap }
a { white-space: nowrap; color: inherit; text-decoration-color: var(--neutral); text-underline-offset: 3px }
summary, button, label, select { cursor: pointer }
i { display: inline-block; width: 0.65em; height: 0.65em; margin-right: 0.5em; border-radius: 2px; background: var(--fill) }

header { padding-block: 2rem 1.5rem }
h1 { font-size: 1.75rem; line-height: 1.3; letter-spacing: -0.01em }
.tool { color: var(--muted); font-size: 0.85rem }
.headline { margin-top: 0.25rem; font-size: 1.05rem }
.chart, .message, article { border: 1px solid var(--border); border-radius: 8px; background: var(--card) }
.chart { width: 100%; margin-top: 1.25rem; padding: 0.7rem 0.4rem; border-spacing: 0; font-variant-numeric: tabular-nums }
.chart :is(th, td) { padding: 0.25rem 0.7rem; text-align: right; white-space: nowrap }
.chart thead th { color: var(--muted); font-size: 0.85rem; font-weight: 400 }
.chart th:first-child { text-align: left }
.chart tbody th { font: 0.87rem var(--mono) }
.chart .zero { color: var(--muted) }
.bar { width: 100% }
.bar div { display: flex; gap: 2px; min-width: fit-content }
.bar i { flex-basis: 0; min-width: 3px; height: 1.1rem; margin: 0; border-radius: 3px }
.message { margin-top: 0.75rem; padding: 0.55rem 1rem; border-left: 3px solid var(--fill); overflow-wrap: anywhere }
.message ul { margin: 0.4rem 0 0; padding-left: 1.1rem }

#filters {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: center; margin: 0;
  padding-block: 0.6rem; border-block: 1px solid var(--border); background: var(--page); font-size: 0.9rem;
}
fieldset { display: flex; flex-wrap: wrap; gap: 0.4rem; margin: 0 0.4rem 0 0; padding: 0; border: 0 }
label, select, [type='search'], button {
  height: 2rem; padding: 0 0.7rem; border: 1px solid var(--border); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit;
}
label { display: flex; gap: 0.4rem; align-items: center }
label input { margin: 0; accent-color: var(--tone) }
select { max-width: 100% }
[name='collapse'] { min-width: 6.8rem }
[type='search'] { flex: 1 1 8rem; min-width: 0 }
::placeholder { color: var(--muted) }
output { min-width: 8.5rem; color: var(--muted); text-align: right; font-variant-numeric: tabular-nums }

main { min-height: 100vh }
section { padding-top: 2rem }
h2 { font-size: 1.25rem }
section > p, #nothing { color: var(--muted) }
#nothing { padding: 4rem 0; text-align: center }
.group { margin-top: 1.1rem }
.group > summary { border-radius: 4px }
summary::marker { color: var(--muted) }
h3 { display: inline; margin-left: 0.2rem; font: 600 0.93rem var(--mono) }
.total, .badge {
  padding: 0.1rem 0.55rem; border-radius: 1rem; font-size: 0.78rem; font-weight: 600; white-space: nowrap;
  color: var(--tone); background: color-mix(in srgb, var(--tone) 10%, var(--card));
}
.total { margin-left: 0.6rem }
.advice { display: block; color: var(--muted); margin-top: 0.4rem; padding-left: 0.75rem; border-left: 3px solid var(--fill) }
.advice b { display: block; color: var(--text); font-weight: 400 }
.left .advice b::before { content: 'What to do: '; font-weight: 600 }
.group button { width: 100%; margin-top: 0.6rem; color: var(--muted); font-size: 0.9rem }
button:hover, label:hover { border-color: var(--neutral); color: var(--text) }

article { display: grid; grid-template-columns: 21rem minmax(0, 1fr); margin-top: 0.6rem; overflow: hidden }
.note { padding: 0.7rem 1rem; border-right: 1px solid var(--border); font-size: 0.9rem }
h4 { margin-bottom: 0.35rem; color: var(--muted); font: 0.8rem/1.5 var(--mono) }
h4 b { color: var(--text) }
.note p { margin-top: 0.35rem }
.note small { color: var(--muted) }
.code { padding: 0.6rem 0; font: 0.8rem/1.6 var(--mono); tab-size: 4 }
.code div { display: flex; min-height: 1.6em }
.code div::before { flex: 0 0 3.6rem; padding-right: 0.5rem; color: var(--muted); text-align: right; content: attr(data-line) }
.code code {
  position: relative; min-width: 0; padding: 0 0.75rem 0 1.4rem; font: inherit; font-variant-ligatures: none;
  white-space: pre-wrap; overflow-wrap: anywhere;
}
.code code::before { position: absolute; left: 0.2rem }
.context { color: var(--muted) }
.removed { background: var(--removed) }
.removed code::before { content: '-'; color: var(--failed) }
.added { background: var(--added) }
.added code::before { content: '+'; color: var(--proven) }
.code .gap::before { content: '⋮' }
del, ins, mark { border-radius: 2px; color: inherit; text-decoration: none }
del { background: var(--removed-word) }
ins { background: var(--added-word) }
mark { background: var(--site-word) }
.fine mark { background: #8883 }
.code summary { margin: 0.3rem 0.5rem 0.3rem 4rem; color: var(--muted) }

footer { padding-block: 3rem 2rem; color: var(--muted); font-size: 0.85rem; text-align: center }
kbd { margin-left: 1rem; padding: 0.1rem 0.4rem; border: 1px solid var(--border); border-radius: 4px; background: var(--card) }

@media (max-width: 56rem) {
  article { grid-template-columns: minmax(0, 1fr) }
  .note { border-right: 0; border-bottom: 1px solid var(--border) }
  #filters { position: static }
}
@media (max-width: 44rem) {
  .chart tr { display: grid; grid-template-columns: repeat(4, 1fr) }
  .chart thead th { font-size: 0.7rem }
  .chart :is(th, td) { padding-inline: 0.4rem }
  .chart :is(tbody th, .bar) { grid-column: 1 / -1; white-space: normal }
  .chart thead :is(th:first-child, .bar) { display: none }
}
@media print {
  #filters, footer { display: none }
  main { min-height: 0 }
  article { break-inside: avoid; print-color-adjust: exact }
}
`;
