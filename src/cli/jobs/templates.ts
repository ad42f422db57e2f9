// An output's or a baseline's path, which may be made from the input's: `dist/{dir}.yaml`.
import nativePath, { basename, dirname, isAbsolute, parse, relative, resolve, sep } from "node:path";
import { failure, type Place, type Report } from "../../diagnostics.js";
import { asString, own } from "../../json/value.js";
import { didYouMean } from "../../support/words.js";
import { namesFolder } from "../paths.js";

export interface Template {
  text: string;
  /** Where the path starts. */
  folder: string;
  /** A flag's path stays as it was typed. */
  isFlag: boolean;
}

/** Each takes the input's absolute path. */
const PLACEHOLDERS = new Map<string, (input: string, folder: string) => string>([
  ["name", (input) => parse(input).name],
  ["dir", (input) => basename(dirname(input))],
  ["path", (input, folder) => relative(folder, dirname(input)) || "."],
]);

/** `${name}` and `{{name}}` belong to other tools, and may be in a folder's name. */
const PLACEHOLDER = /(?<![{$])\{(\w+)\}/g;

const namesIn = (text: string): string[] => [...text.matchAll(PLACEHOLDER)].map(([, name]) => name as string);

export function hasPlaceholder({ text }: Template): boolean {
  return namesIn(text).some((name) => PLACEHOLDERS.has(name));
}

/** `{path}` starts from the job's folder, also in a flag, so that it does not depend on where a job is started. */
export function pathFrom(template: Template, input: string, jobFolder: string, cwd: string): string {
  const { text, folder, isFlag } = template;
  if (input === "-" && hasPlaceholder(template)) {
    throw failure("usage", `${text} needs the input's path, and standard input has none.`);
  }
  const path = text.replace(
    PLACEHOLDER,
    (whole, name) => PLACEHOLDERS.get(name)?.(resolve(cwd, input), isFlag ? jobFolder : folder) ?? whole,
  );
  return isFlag ? path : resolve(folder, path) + (namesFolder(path) ? sep : "");
}

/** Whether `{path}` has `..` or another drive in it, and follows a folder. At the start, it leads to the input's own. */
export function leavesItsFolder(template: Template, input: string, jobFolder: string, cwd: string): boolean {
  const way = relative(template.isFlag ? jobFolder : template.folder, dirname(resolve(cwd, input)));
  const isOutside = isAbsolute(way) || way.split(sep)[0] === "..";
  return isOutside && namesIn(template.text).includes("path") && !/^(\.[\\/])?\{path\}/.test(template.text);
}

/** Whether some input would give this absolute path. */
export function couldGive({ text, folder }: Template, path: string, rules = nativePath): boolean {
  const slashed = (each: string): string => each.replaceAll(rules.sep, "/");
  const pattern = slashed(rules.resolve(folder, text))
    .replace(/[.*+?^$()|[\]\\]/g, "\\$&")
    .replace(/\{(name|dir)\}/g, "[^/]+")
    // `{path}` is empty for a document in the job's own folder.
    .replace(/\/\{path\}(?=\/|$)/g, "(/.+)?")
    .replace(/\{path\}/g, ".+")
    .replace(/[{}]/g, "\\$&");
  return new RegExp(`^${pattern}$`, rules.sep === "/" ? "" : "i").test(slashed(path));
}

export function checkPlaceholders(place: Required<Place>, report: Report): void {
  const known = [...PLACEHOLDERS.keys()].map((name) => `{${name}}`);
  for (const name of namesIn(asString(own(place.container, place.key)) ?? "")) {
    if (PLACEHOLDERS.has(name)) continue;
    const advice = didYouMean(`{${name}}`, known, 2);
    report.add("bad-option", `{${name}} is not a placeholder. They are ${known.join(", ")}.${advice}`, place);
  }
}
