import { formatPosition } from "../../diagnostics.js";
import type { View } from "../../openapi/views.js";
import { printable } from "../../support/words.js";
import { SCRIPT, STYLE } from "./html-assets.js";
import type { BodyField, Explanation, OperationExplanation, SchemaExplanation, Terraform } from "./model.js";
import {
  byOutcome,
  differencesIn,
  inlineBodiesOf,
  noteOn,
  outcomeOf,
  overviewOf,
  ownRulesOf,
  reasonsOf,
  terraformText,
} from "./wording.js";

/** Markup, as opposed to text. */
class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | undefined | Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  return printable(content ?? "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Escapes all that is put into it, unless that is markup already. Its own line breaks and indentation are dropped. */
function html(literals: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(literals.map((literal, index) => literal.replace(/\n\s*/g, "") + markupOf(contents[index])).join(""));
}

function joined(contents: Content[], separator: Content): Content[] {
  return contents.flatMap((content, index) => (index > 0 ? [separator, content] : [content]));
}

function table(header: string[], rows: Html[]): Html {
  return html`<table><thead><tr>${header.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead><tbody>${rows}</tbody></table>`;
}

/** Such as `list of `. */
function collectionWords(within = ""): string {
  return within.replaceAll("[]", "list of ").replaceAll("{}", "map of ");
}

/** What the search reads: the names of an entry, which rank first, and its other words. */
function searchable(names: (string | undefined)[], words: string[]): Html {
  return html`data-names="${JSON.stringify(names.filter(Boolean))}" data-words="${words.join(" ")}"`;
}

/** A schema that every operation uses, such as an error, would otherwise fill the page. */
const MAX_OPERATIONS = 40;

/** One page that needs no network. Its policy lets nothing run but its own script. */
export async function explanationHtml(explanation: Explanation): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(SCRIPT));
  return new Page(explanation).render(btoa(String.fromCharCode(...new Uint8Array(digest))));
}

class Page {
  /** Anchors are numbers, so that no name can break one. A variant links to the schema that it was made from. */
  private readonly schemaAnchors = new Map<string, string>();
  private readonly operationAnchors = new Map<string, string>();

  constructor(private readonly explanation: Explanation) {
    for (const [index, { name, variants }] of explanation.schemas.entries()) {
      for (const each of [name, ...variants.map((variant) => variant.name)]) this.schemaAnchors.set(each, `s${index}`);
    }
    for (const [index, { label }] of explanation.operations.entries()) this.operationAnchors.set(label, `o${index}`);
  }

  render(hash: string): string {
    const { title, schemas, operations } = this.explanation;
    const page = html`<!doctype html><html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title || "API"}: fields by view</title><style>${new Html(STYLE)}</style></head><body>
      <header><h1>${title || "API"}</h1><p class="soft">${overviewOf(this.explanation).headline}</p></header>
      <nav><input type="search" autocomplete="off" aria-label="Search" placeholder="Search schemas, fields and operations (press /)">
      <output aria-live="polite"></output><a href="#schemas">Schemas</a><a href="#operations">Operations</a>
      <label><input type="checkbox" id="terraform">Terraform</label></nav>
      <main><section><h2 id="schemas" tabindex="-1">Schemas</h2>${byOutcome(schemas).map(([, alike]) => alike.map((schema) => this.schema(schema)))}</section>
      <section><h2 id="operations" tabindex="-1">Operations</h2>${operations.map((operation) => this.operation(operation))}</section></main>
      <script>${new Html(SCRIPT)}</script></body></html>`;
    return `${page.markup}\n`;
  }

  private link(name: string, anchors: ReadonlyMap<string, string>): Content {
    return anchors.has(name) ? html`<a href="#${anchors.get(name)}">${name}</a>` : name;
  }

  private schema(schema: SchemaExplanation): Html {
    const { name, variants, causes, views, fields } = schema;
    const names = variants.map((variant) => variant.name);
    const note = noteOn(schema);
    const uses = variants.map((each) => {
      const { name: variant, views: served, operations } = each;
      const differences = differencesIn(each).map((line) => html`<br><small>${line}</small>`);
      const links = operations.slice(0, MAX_OPERATIONS).map((label) => this.link(label, this.operationAnchors));
      const more = operations.length > links.length ? ` and ${operations.length - links.length} more` : "";
      return html`<tr><th scope="row">${variant}</th><td class="views" data-label="Views">${served.join(", ")}${differences}</td><td data-label="Operations">${joined(links, ", ")}${more}</td></tr>`;
    });
    const outcome = outcomeOf(schema) === "Split" ? `→ ${names.join(", ")}` : outcomeOf(schema).toLowerCase();
    const isOpen = this.explanation.schemas.length <= 3;
    return html`<details id="${this.schemaAnchors.get(name)}" ${searchable(
      [name, ...names],
      fields.map(({ path }) => path),
    )}${isOpen ? " open" : ""}>
      <summary><b>${name}</b> <span class="soft">${outcome}</span></summary><div>
      <p>${causes.length > 0 ? `Why: ${causes.join("; ")}. ` : ""}<small>${formatPosition(schema)}</small></p>
      ${note ? html`<p>${note}</p>` : this.fields(fields, views)}
      ${uses.length > 0 ? table(["Variant", "Views", "Operations"], uses) : ""}</div></details>`;
  }

  private fields(fields: (BodyField & { terraform?: Terraform })[], views: View[]): Html {
    const rows = fields.map((field) => {
      const { path, schema, within, cells, terraform } = field;
      const type = schema === undefined ? "" : [": ", collectionWords(within), this.link(schema, this.schemaAnchors)];
      return html`<tr><th scope="row">${path}${type}</th>
        ${views.map((view) => html`<td class="${cells[view]?.presence}" data-label="${view}">${cells[view]?.presence}</td>`)}
        ${terraform && html`<td class="terraform" data-label="Terraform">${terraformText(terraform)}</td>`}
        <td class="why">${joined(reasonsOf(field), html`<br>`)}</td></tr>`;
    });
    return html`<table class="fields"><thead><tr><th scope="col">Field</th>
      ${views.map((view) => html`<th scope="col">${view}</th>`)}
      ${fields[0]?.terraform && html`<th scope="col" class="terraform">Terraform</th>`}
      <th scope="col" class="why">Why</th></tr></thead><tbody>${rows}</tbody></table>`;
  }

  private operation(operation: OperationExplanation): Html {
    const { label, operationId, bodies } = operation;
    const rows = bodies.map(({ message, view, variants, within, inline }) => {
      const links = variants.map((name) => this.link(name, this.schemaAnchors));
      const schemas = inline || links.length === 0 ? ["inline", ...links] : links;
      return html`<tr><th scope="row">${message}</th><td class="views" data-label="View">${view}</td><td data-label="Schemas">${collectionWords(within)}${joined(schemas, ", ")}</td></tr>`;
    });
    const inline = inlineBodiesOf(operation);
    const words = [
      ...bodies.flatMap(({ variants }) => variants),
      ...inline.flatMap(({ fields }) => fields.map(({ path }) => path)),
    ];
    return html`<details id="${this.operationAnchors.get(label)}" ${searchable([label, operationId], words)}>
      <summary><b>${label}</b> <span class="soft">${operationId}</span></summary>
      <div>${ownRulesOf(operation).map((line) => html`<p>${line}</p>`)}
      ${rows.length > 0 ? table(["Body", "View", "Schemas"], rows) : html`<p>It has no body with a schema.</p>`}
      ${inline.map(({ title, view, fields }) => html`<h3>Fields of the ${title}</h3>${this.fields(fields, [view])}`)}</div></details>`;
  }
}
