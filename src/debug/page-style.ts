export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --line: #dde1e7; --edge: #858e9c; --text: #1a1f27; --quiet: #566070;
  --green: #116932; --blue: #1555c0; --amber: #85490a; --red: #b3202c; --violet: #6b35c4;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101318; --card: #191d24; --line: #2c333e; --edge: #677183; --text: #e7eaef; --quiet: #a2abb9;
    --green: #6ad692; --blue: #8ab6ff; --amber: #f0b95e; --red: #ff9393; --violet: #c3a4ff;
  }
}
* { box-sizing: border-box; margin: 0; min-width: 0; }
[hidden] { display: none !important; }
body {
  max-width: 78rem; margin: auto; padding: 1.5rem 1rem 3rem; overflow-wrap: anywhere;
  font: 15px/1.45 system-ui, sans-serif; color: var(--text); background: var(--page);
}
header { display: flex; gap: .75rem; align-items: baseline; margin-bottom: 1rem; }
h1 { font-size: 1.6rem; }
h2 { font-size: 1rem; }
header a { margin-left: auto; }
h3, label, #count, #nothing, #use, li p, summary { font-size: .85rem; color: var(--quiet); }
main, .tools, .list, form, .result, #request { display: grid; gap: .75rem; align-content: start; }
main { gap: 1.5rem; }
form, section ul { background: var(--card); border: 1px solid var(--line); border-radius: .6rem; }
form { padding: 1rem; }
.result:empty, .fields:empty, dl:empty { display: none; }
.fields { display: flex; flex-wrap: wrap; gap: .5rem; }
.wide { flex: 1 1 9rem; }
label { display: grid; gap: .2rem; }
input, select, textarea {
  width: 100%; height: 2.4rem; padding: 0 .6rem; font: 1rem var(--mono); color: var(--text);
  background: var(--card); border: 1px solid var(--edge); border-radius: .4rem;
}
textarea { height: auto; padding: .4rem .6rem; font-size: .9rem; resize: vertical; }
input[type=file] { padding: .4rem; font-size: .85rem; }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 2px; }
code, pre, dl, button, .result a, .result strong { font: .9rem/1.5 var(--mono); }
.result strong { font-weight: 700; }
a, button { color: var(--blue); }
ul { padding: 0; list-style: none; }
section { content-visibility: auto; contain-intrinsic-size: auto 20rem; }
section h2 { margin: .5rem 0 .35rem; }
section li { display: grid; grid-template-columns: 6.6rem 1fr fit-content(40%); gap: 0 .75rem; align-items: baseline; padding: .5rem .75rem; }
section li:not([hidden]) ~ li { border-top: 1px solid var(--line); }
section li p, section li details { grid-column: 2 / -1; }
section li p code { font-size: .8rem; }
summary { width: fit-content; margin-top: .15rem; cursor: pointer; }
details dl { margin: .4rem 0 .2rem; gap: .3rem 1rem; }
pre { white-space: pre-wrap; font-size: .8rem; }
details dt { font-size: .8rem; }
#response pre { max-height: 20rem; overflow: auto; padding: .5rem; border-radius: .4rem; background: var(--page); }
#response details pre { margin-top: .4rem; }
button { padding: 0; border: 0; background: none; text-align: right; cursor: pointer; overflow-wrap: anywhere; }
button:hover { text-decoration: underline; }
#send {
  height: 2.4rem; padding: 0 1.2rem; align-self: end; border-radius: .4rem; font: 600 .95rem system-ui, sans-serif;
  color: var(--card); background: var(--blue);
}
b {
  display: inline-block; padding: .05rem .35rem; border-radius: .3rem; font: 700 .72rem/1.5 var(--mono);
  color: var(--violet); background: color-mix(in srgb, currentColor 12%, transparent);
}
[data-method=GET], .winner, .guard { color: var(--green); }
[data-method=POST] { color: var(--blue); }
[data-method=PUT], [data-method=PATCH], .result b, .unguarded { color: var(--amber); }
[data-method=DELETE], .problem { color: var(--red); }
dl { display: grid; grid-template-columns: fit-content(50%) 1fr; gap: 0 1rem; }
dt { color: var(--quiet); }
.result li { margin-bottom: .4rem; font-size: .85rem; }
@media (min-width: 60rem) {
  main { grid-template-columns: 25rem 1fr; align-items: start; }
  .tools { position: sticky; top: 1rem; max-height: calc(100vh - 2rem); overflow-y: auto; }
}
@media (max-width: 36rem) {
  section li { grid-template-columns: auto 1fr; }
  section li button, section li p, section li details { grid-column: 1 / -1; text-align: left; }
  button, summary { padding: .2rem 0; }
  textarea { font-size: 1rem; }
}
`;
