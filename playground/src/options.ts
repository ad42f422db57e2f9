// The controls for the main options, which are made from the command line's own table, and the command that they mean.
import type { Options } from "../../src/options/options.js";
import { flagOf, SPLIT_OPTIONS } from "../../src/options/table.js";
import { element } from "./dom.js";
import type { Job } from "./protocol.js";

const OFFERED = [
  "for",
  "readOnly",
  "writeOnly",
  "outputRequired",
  "patch",
  "target",
  "flatten",
  "alwaysSplit",
  "nonEmptyPatch",
  "prune",
] as const;

export function controls(): HTMLElement[] {
  return OFFERED.map((name) => {
    const spec = SPLIT_OPTIONS[name];
    const flag = element("code", {}, flagOf(name));
    if (spec.type !== "choice")
      return element("label", { title: spec.help }, element("input", { type: "checkbox", name }), flag);
    const others = spec.choices.filter((choice) => choice !== spec.default).map((choice) => new Option(choice));
    return element(
      "label",
      { title: spec.help },
      flag,
      element("select", { name }, new Option(spec.default ?? "none", ""), ...others),
    );
  });
}

export function chosenIn(form: HTMLFormElement): Pick<Job, "command" | "options"> {
  const data = new FormData(form);
  const given = OFFERED.filter((name) => data.get(name)).map((name) => [
    name,
    SPLIT_OPTIONS[name].type === "boolean" || data.get(name),
  ]);
  return { command: data.get("job") as Job["command"], options: Object.fromEntries(given) as Options };
}

export function outputNameOf({ command, document }: Job): string {
  return `${command === "fold" ? "folded" : "split"}.${document.text.trimStart().startsWith("{") && !/\.ya?ml$/i.test(document.name) ? "json" : "yaml"}`;
}

export function commandLineOf(job: Job): string {
  const { command, document, options } = job;
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === true ? flagOf(name) : [flagOf(name), value],
  );
  // A file's name must not act as a flag, or on the shell that the command is pasted into.
  const path = document.name.replace(/^-/, "./-");
  const input = /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
  return ["oas-split", ...(command === "fold" ? [command] : []), input, "-o", outputNameOf(job), ...flags].join(" ");
}
