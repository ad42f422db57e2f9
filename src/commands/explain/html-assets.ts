export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --text: #1f2328; --soft: #59636e; --line: #d1d9e0; --tint: #f6f8fa;
  --link: #0550ae; --required: #116329; --absent: #a40e26; }
@media (prefers-color-scheme: dark) { :root { --page: #0d1117; --text: #e6edf3; --soft: #9198a1; --line: #3d444d;
  --tint: #151b23; --link: #79c0ff; --required: #56d364; --absent: #ff9492; } }
* { box-sizing: border-box; }
html { scroll-padding-top: 6rem; }
body { margin: 0 auto; max-width: 76rem; padding: 0 1rem 3rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 1.5rem 0 0; font-size: 1.5rem; }
h2 { margin: 1.5rem 0 .5rem; font-size: 1.15rem; }
h3 { margin: 1rem 0 0; font-size: 1rem; }
p { margin: .4rem 0; }
a { color: var(--link); }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: center;
  padding: .6rem 0; background: var(--page); border-bottom: 1px solid var(--line); }
input[type="search"] { flex: 1 1 16rem; padding: .4rem .6rem; border: 1px solid var(--soft); border-radius: 6px; font: inherit;
  background: var(--page); color: inherit; }
details { border-bottom: 1px solid var(--line); }
summary { padding: .4rem .2rem; cursor: pointer; }
details > div { padding: 0 0 1rem 1.2rem; overflow-x: auto; }
table { margin: .6rem 0; border-collapse: collapse; width: 100%; }
th, td { padding: .2rem .6rem; border: 1px solid var(--line); text-align: left; vertical-align: top; }
thead th { background: var(--tint); white-space: nowrap; }
tbody th { min-width: 9rem; font: 13px/1.7 ui-monospace, monospace; }
small, .soft { color: var(--soft); }
.required, .optional, .absent { white-space: nowrap; }
.required { color: var(--required); font-weight: 600; }
.absent { color: var(--absent); font-style: italic; }
.views { overflow-wrap: normal; }
td.why { color: var(--soft); font-size: smaller; }
body:not(:has(#terraform:checked)) .terraform, section:not(:has(> details:not([hidden]))) { display: none; }
@media (max-width: 600px) {
  html { scroll-padding-top: 8rem; }
  details > div { padding-left: 0; }
  thead { display: none; }
  tr { display: flex; flex-wrap: wrap; padding: .3rem 0; border-bottom: 1px solid var(--line); }
  th, td { flex: 1 1 100%; padding: 0 .3rem; border: 0; }
  td::before { color: var(--soft); font-style: normal; font-weight: 400; }
  td[data-label]::before { content: attr(data-label) ": "; }
  td:is(.required, .optional, .absent) { flex-basis: 0; }
  td:is(.required, .optional, .absent)::before { content: attr(data-label); display: block; font-size: smaller; }
}
`;

export const SCRIPT = `
const search = document.querySelector("input");
const entries = [...document.querySelectorAll("details")].map((element) => {
  const names = JSON.parse(element.dataset.names.toLowerCase());
  return { element, names, text: names.join(" ") + " " + element.dataset.words.toLowerCase() };
});
// An exact name comes first, then a name that starts with the query, then one that holds it.
function rankOf({ names }, query) {
  const tests = [(name) => name === query, (name) => name.startsWith(query), (name) => name.includes(query), () => true];
  return tests.findIndex((test) => names.some(test));
}
function filter() {
  const query = search.value.trim().toLowerCase();
  const words = query.split(/\\s+/);
  for (const { element, text } of entries) element.hidden = !words.every((word) => text.includes(word));
  const shown = entries.filter(({ element }) => !element.hidden).sort((a, b) => rankOf(a, query) - rankOf(b, query));
  for (const { element } of shown) element.parentElement.append(element);
  const schemas = document.getElementById("schemas").parentElement;
  document.querySelector("main").prepend(shown[0]?.element.parentElement ?? schemas);
  document.querySelector("output").value = query ? shown.length + " of " + entries.length : "";
}
function setSearch(value) {
  if (value === search.value) return;
  search.value = value;
  filter();
}
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target && !target.offsetParent) setSearch("");
  if (target instanceof HTMLDetailsElement) target.open = true;
  target?.scrollIntoView();
  (target?.querySelector("summary") ?? target)?.focus({ preventScroll: true });
}
// A link may clear the search, and a reload closes each entry. Both move everything, so the history keeps all of it.
function remember() {
  const entry = document.activeElement.closest("details");
  const focus = entry && [entry.id, [...entry.querySelectorAll("summary, a")].indexOf(document.activeElement)];
  const open = entries.filter(({ element }) => element.open).map(({ element }) => element.id);
  history.replaceState({ query: search.value, open, top: scrollY, focus }, "");
}
function restore(state) {
  if (!state) return reveal(location.hash);
  setSearch(state.query);
  for (const { element } of entries) element.open = state.open.includes(element.id);
  const [id, index] = state.focus ?? [];
  document.getElementById(id)?.querySelectorAll("summary, a")[index]?.focus({ preventScroll: true });
  scrollTo(0, state.top);
}
let timer;
function rememberSoon() {
  clearTimeout(timer);
  timer = setTimeout(remember, 150);
}
for (const type of ["input", "toggle", "scroll"]) addEventListener(type, rememberSoon, { capture: true });
addEventListener("click", (event) => {
  const { hash } = event.target;
  if (!hash || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  remember();
  history.pushState(null, "", hash);
  reveal(hash);
});
addEventListener("popstate", ({ state }) => restore(state));
search.addEventListener("input", () => {
  filter();
  scrollTo(0, 0);
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === search) return;
  event.preventDefault();
  search.select();
  search.focus();
});
history.scrollRestoration = "manual";
restore(history.state);
`;
