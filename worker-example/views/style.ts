export const STYLE = `
:root {
  color-scheme: light dark;
  --paper: light-dark(#faf7f2, #1b1a18);
  --card: light-dark(#fff, #262421);
  --line: light-dark(#e3dccf, #403c36);
  --quiet: light-dark(#665f53, #b0a899);
  --accent: light-dark(#17605b, #74cfc6);
  --danger: light-dark(#a82c1f, #f2988d);
}
* { box-sizing: border-box; }
body { max-width: 60rem; margin: auto; padding: 1rem; background: var(--paper); font: 1rem/1.5 system-ui, sans-serif; }
main { overflow-wrap: anywhere; }
h1 { line-height: 1.2; }
a { color: var(--accent); }
header, nav, .row { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; }
[hidden] { display: none !important; }
header { justify-content: space-between; padding-bottom: 1rem; border-bottom: 1px solid var(--line); }
nav a { padding: .25rem 0; border-bottom: 2px solid transparent; color: var(--quiet); text-decoration: none; }
nav a:hover { color: var(--accent); }
nav [aria-current=true] { border-color: currentColor; color: var(--accent); font-weight: 600; }
.menu { flex: 1; }
.languages { font-size: .875rem; }
@media (max-width: 44rem) {
  .menu { order: 1; flex-basis: 100%; }
}
.pager { justify-content: center; gap: 2rem; }
.pager [href] { color: var(--accent); }
.pager a:not([href]) { color: var(--quiet); opacity: .5; }
.brand { margin-right: 1rem; font-size: 1.25rem; font-weight: 700; text-decoration: none; }
input, select, textarea, button, .button { padding: .5rem .9rem; border: 1px solid var(--line); border-radius: .5rem; font: inherit; }
input, select, textarea { background: var(--card); }
button, .button { background: var(--accent); color: var(--paper); text-decoration: none; cursor: pointer; }
.danger { background: none; color: var(--danger); }
[type=search], .log span { flex: 1; min-width: 8rem; }
.log span { min-width: 12rem; }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); gap: 1rem; padding: 0; list-style: none; }
.cards a { display: block; height: 100%; padding: 1.25rem; border: 1px solid var(--line); border-radius: .75rem; background: var(--card); color: inherit; text-decoration: none; }
.cards h2 { margin: .5rem 0 0; font-size: 1.1rem; }
.cards img { display: block; height: 4.5rem; max-width: 100%; border-radius: .5rem; object-fit: cover; }
.cards p { margin: .25rem 0 .5rem; display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 3; overflow: hidden; }
.description { white-space: pre-line; }
.notice { padding: 0 1rem; border: 1px solid var(--danger); border-radius: .5rem; background: var(--card); }
.cards p, .quiet, time { color: var(--quiet); }
svg { display: block; width: 4.5rem; }
@media (prefers-reduced-motion: no-preference) {
  svg { transition: rotate 1s; }
  a:hover svg, article:hover svg { rotate: 120deg; }
}
article { display: flex; flex-wrap: wrap; gap: 0 3rem; align-items: center; margin: 2rem 0; }
article svg { width: 12rem; }
article img { max-width: min(100%, 20rem); max-height: 20rem; border-radius: .75rem; }
article div { flex: 1; min-width: 16rem; }
.fields, label { display: grid; gap: .25rem; }
.fields { max-width: 30rem; gap: 1rem; }
.fields > *, .fields label > * { min-width: 0; }
.fields [type=file] { width: 100%; }
table { width: 100%; margin-top: 1rem; border-collapse: collapse; }
th, td { padding: .5rem 0; border-bottom: 1px solid var(--line); text-align: left; }
th + th, td + td { text-align: right; white-space: nowrap; }
.log { padding: .5rem 0; border-top: 1px solid var(--line); }
`;
