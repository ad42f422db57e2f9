// The controls for the options. Their values come from the command line's own table.
import { FOLD_OPTIONS, flagOf, type OptionSpec, SPLIT_OPTIONS } from "../../src/options/table.js";
import { byId, element } from "./dom.js";
import type { Defaults, Job } from "./protocol.js";
import type { State } from "./storage.js";

type Name = keyof Job["options"];

const SPECS: Record<Name, OptionSpec> = { ...SPLIT_OPTIONS, ...FOLD_OPTIONS };
const ABSENCES = { omit: "is left out", allow: "is allowed", forbid: "is rejected" };

/** The words of each control, and of those of its values that need any. `""` stands for no value. */
const CONTROLS: Partial<Record<Name, [label: string, values?: Record<string, string>]>> = {
  for: ["What runs next?", { "": "no tool in particular", validator: "a validator, gateway or mock" }],
  loose: ["Fold more, though generated code may change"],
  target: ["Upgrade the document to OpenAPI", { "": "no upgrade" }],
  readOnly: ["A readOnly property in a request", ABSENCES],
  writeOnly: ["A writeOnly property in a response", ABSENCES],
  outputRequired: [
    "Required in a response",
    { "as-written": "as written", defaults: "also what has a default", all: "every property" },
  ],
  patch: [
    "A PATCH drops required and defaults from",
    { shared: "schemas that other methods use too", all: "all its schemas", none: "no schema" },
  ],
  unused: [
    "Treat schemas that no operation uses as",
    { "": "unused", read: "responses", create: "POST bodies", update: "PUT bodies", patch: "PATCH bodies" },
  ],
  nonEmptyPatch: ["Reject an empty PATCH"],
  alwaysSplit: ["Split every object, so that later changes rename nothing"],
  prune: ["Remove the schemas that nothing uses"],
  flatten: ["Merge each allOf into one schema"],
  dereference: ["Replace each $ref with its target"],
  familyUnions: ["Write a oneOf of the children where a discriminator's parent is used"],
};

/** An option goes into the element `<name>-control` if the page has one, and else under "More options". */
export function addControls(): void {
  for (const name of Object.keys(CONTROLS) as Name[]) {
    (document.getElementById(`${name}-control`) ?? byId("controls")).append(controlFor(name));
  }
}

/** The flag is shown too, since hints and the manual use it. */
function controlFor(name: Name): HTMLElement {
  const spec = SPECS[name];
  const [label = "", words = {}] = CONTROLS[name] ?? [];
  const flag = element("code", {}, flagOf(name));
  if (spec.type === "boolean") {
    return element("label", {}, element("input", { type: "checkbox", name }), element("span", {}, label, " ", flag));
  }
  const values = ("choices" in spec && spec.choices) || [];
  const options = values.map((value) => new Option(words[value] ? `${words[value]} (${value})` : value, value));
  const unset = new Option("default", "");
  return element("label", {}, element("span", {}, label, " ", flag), element("select", { name }, unset, ...options));
}

function controlsIn(form: HTMLFormElement): (HTMLInputElement | HTMLSelectElement)[] {
  return Object.keys(CONTROLS).map((name) => form.elements.namedItem(name) as HTMLInputElement | HTMLSelectElement);
}

export function choicesIn(form: HTMLFormElement): State["choices"] {
  const data = new FormData(form);
  return Object.fromEntries(
    Object.keys(CONTROLS).flatMap((name) => (data.get(name) ? [[name, String(data.get(name))]] : [])),
  );
}

export function showChoices(choices: State["choices"], form: HTMLFormElement): void {
  for (const control of controlsIn(form)) {
    if (control instanceof HTMLInputElement) control.checked = control.name in choices;
    else control.value = choices[control.name] ?? "";
  }
}

/** A box that the config file has ticked shows a dash. */
export function showDefaults(defaults: Defaults, form: HTMLFormElement): void {
  for (const control of controlsIn(form)) {
    const name = control.name as Name;
    const value = String(defaults[name] ?? "");
    if (control instanceof HTMLInputElement) control.indeterminate = value === "true" && !control.checked;
    else control.options[0]?.replaceChildren(`default: ${CONTROLS[name]?.[1]?.[value] ?? value}`);
  }
}

export function optionsOf(choices: State["choices"], command: Job["command"]): Job["options"] {
  const given = Object.entries(choices).filter(([name]) => command === "fold" || name in SPLIT_OPTIONS);
  const parsed = ({ type }: OptionSpec, text: string): unknown =>
    type === "boolean" ? true : type === "list" ? [text] : text;
  return Object.fromEntries(given.map(([name, text]) => [name, parsed(SPECS[name as Name], text)]));
}
