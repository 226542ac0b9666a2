/** In pixels, since the app sets what a rem is. A host's important rules beat the app's. */
export const STYLES = `
:host { all: initial !important; color-scheme: light dark !important; direction: ltr !important; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
.opener, .panel {
  --paper: light-dark(#fff, #171b24);
  --tint: light-dark(#f1f3f8, #222836);
  --line: light-dark(#c9cfdc, #414a5f);
  position: fixed; z-index: 2147483647; color: light-dark(#172033, #e7eaf2); background: var(--paper);
  font: 13px/1.45 system-ui, sans-serif;
}
.opener { right: 12px; bottom: 12px; border-radius: 16px; box-shadow: 0 1px 6px #0005; }
.panel {
  inset: auto 0 0; height: var(--height); border-top: 1px solid var(--line); box-shadow: 0 -2px 14px #0003;
  display: grid; grid-template: 'bar bar' auto 'main side' minmax(0, 1fr) / minmax(0, 1fr) 330px; outline: 0;
}
.room { height: var(--height); }
.edge { position: fixed; inset: auto 0 calc(var(--height) - 5px); height: 10px; cursor: ns-resize; touch-action: none; }
.edge::after { content: ''; display: block; width: 48px; height: 4px; margin: 3px auto; border-radius: 2px; background: light-dark(#6b758c, #8f99b0); }
.bar { grid-area: bar; display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding: 6px 12px; background: var(--tint); }
.bar [role='status'] { flex: 1; }
.main { grid-area: main; display: grid; grid-template: max-content minmax(160px, 1fr) / minmax(0, 1fr); gap: 8px; padding: 8px 12px 0; overflow: auto; }
.main section { display: flex; flex-wrap: wrap; align-items: baseline; align-content: start; gap: 4px 16px; }
.main section + section { display: grid; grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr); }
.side { grid-area: side; display: grid; align-content: start; gap: 16px; padding: 8px 12px; overflow: auto; border-left: 1px solid var(--line); overflow-wrap: anywhere; }
.problems { flex: 1; min-width: 0; max-height: max(200px, var(--height) / 3); overflow: auto; overflow-wrap: anywhere; }
.problems ul { columns: 340px; }
.problems li { break-inside: avoid; }
.foot { grid-column: 1 / -1; display: flex; align-items: center; gap: 4px; }
.foot input { margin: 0; }
.tools, .parameters { display: flex; flex-wrap: wrap; gap: 4px 12px; }
.table { grid-column: 1 / -1; align-self: stretch; overflow: auto; scroll-padding-top: 28px; }
h2, h3, p, ol, ul, dl, dd { margin: 0; }
h2 { font-size: 14px; }
h3 { font-size: 11px; letter-spacing: 0.06em; text-transform: uppercase; }
p, ol, dl { margin-bottom: 6px; }
ol { padding-left: 24px; }
.plain { padding: 0; list-style: none; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0 10px; }
dt { font-weight: 600; }
code { font: 12px ui-monospace, monospace; }
button, input, textarea { min-height: 24px; padding: 2px 10px; border: 1px solid var(--line); border-radius: 5px; color: inherit; background: var(--paper); font: inherit; }
button { cursor: pointer; }
textarea { width: 100%; }
:focus-visible { outline: 2px solid light-dark(#3742c9, #a9b1ff); outline-offset: -2px; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0 8px; border-bottom: 1px solid var(--line); text-align: left; }
thead th { position: sticky; top: 0; padding: 4px 8px; background: var(--tint); white-space: nowrap; }
tbody th { padding-left: calc(8px + 14px * var(--depth)); font-weight: 400; min-width: 200px; overflow-wrap: anywhere; }
tbody tr:hover { background: var(--tint); }
.answer { padding: 0; }
.answer button { width: 100%; padding: 2px 8px; border: 0; background: none; text-align: left; white-space: nowrap; }
.yes { color: light-dark(#0f6b3f, #7bd9a5); }
.no { color: light-dark(#b3261e, #ffa39c); }
.failed { color: light-dark(#7a4b00, #ffd27a); }
@media (max-width: 760px) {
  .panel { overflow: auto; grid-template: 'bar' max-content 'main' 420px 'side' max-content / minmax(0, 1fr); }
  .side { border-top: 1px solid var(--line); border-left: 0; }
}
`;
