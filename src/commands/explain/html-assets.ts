export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --text: #1f2328; --soft: #59636e; --line: #d1d9e0; --tint: #f6f8fa;
  --link: #0550ae; --required: #116329; --absent: #a40e26; }
@media (prefers-color-scheme: dark) { :root { --page: #0d1117; --text: #e6edf3; --soft: #9198a1; --line: #3d444d;
  --tint: #151b23; --link: #79c0ff; --required: #56d364; --absent: #ff9492; } }
* { box-sizing: border-box; }
html { scroll-padding-top: 5rem; }
body { margin: 0 auto; max-width: 76rem; padding: 0 1rem 3rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 1.5rem 0 0; font-size: 1.5rem; }
h2 { margin: 1.5rem 0 .5rem; font-size: 1.15rem; }
p { margin: .4rem 0; }
a { color: var(--link); }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: center;
  padding: .6rem 0; background: var(--page); border-bottom: 1px solid var(--line); }
input { flex: 1 1 16rem; padding: .4rem .6rem; border: 1px solid var(--soft); border-radius: 6px; font: inherit;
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
`;

export const SCRIPT = `
const search = document.querySelector("input");
const entries = [...document.querySelectorAll("details")].map((entry) => [entry, entry.dataset.words.toLowerCase()]);
function filter() {
  const words = search.value.toLowerCase().split(/\\s+/);
  let shown = 0;
  for (const [entry, text] of entries) {
    entry.hidden = !words.every((word) => text.includes(word));
    if (!entry.hidden) shown++;
  }
  document.querySelector("output").value = search.value ? shown + " of " + entries.length : "";
}
function reveal(hash) {
  const entry = document.getElementById(hash.slice(1));
  if (!(entry instanceof HTMLDetailsElement)) return;
  if (entry.hidden) {
    search.value = "";
    filter();
  }
  entry.open = true;
  entry.scrollIntoView();
  entry.querySelector("summary").focus({ preventScroll: true });
}
search.addEventListener("input", filter);
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", ({ target }) => target.hash === location.hash && setTimeout(reveal, 0, location.hash));
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === search) return;
  event.preventDefault();
  search.select();
  search.focus();
});
reveal(location.hash);
`;
