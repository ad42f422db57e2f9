// Where given files belong in a project: in place of its files, or where its references look for them.
import { decodeLeniently } from "../../src/json/pointer.js";
import { urlOf } from "../../src/load/in-memory.js";
import { groupBy } from "../../src/support/collections.js";
import { listOf } from "../../src/support/words.js";
import { configOf, folderOf, isConfig, isDocument, nameOf, type Project, titleOf } from "./project.js";
import type { Job } from "./protocol.js";

type Files = Job["files"];

/** A `$ref` to a file, or a file's name as any other value, as in a discriminator's mapping. */
const REFERENCE = /\$ref["']?\s*:\s*["']?([^"'#\r\n,{}]+)|:[ \t]*["']?([^\s"'#,:{}]{1,300}\.(?:ya?ml|json))\b/g;

function referencesIn(path: string, text: string): string[] {
  return [...(isConfig(path) ? [] : text.matchAll(REFERENCE))]
    .map(([, ref, value]) => (ref ?? value ?? "").trim())
    .filter((ref) => ref !== "" && !ref.includes(":") && !ref.startsWith("//"))
    .map((ref) => decodeLeniently(new URL(ref, urlOf(path)).pathname.slice(1)));
}

/** The paths whose end has the most in common with a given one. */
function nearest(paths: readonly string[], given: string): string[] {
  const steps = given.split("/");
  const endings = steps.map((_, index) => `/${steps.slice(index).join("/")}`);
  const matches = endings.map((ending) => paths.filter((path) => `/${path}`.endsWith(ending)));
  const best = matches.find(({ length }) => length > 0) ?? [];
  // A folder says where its files lie, and a single file does not.
  return best.length > 1 && steps.length > 1 ? best.filter((path) => endings.includes(`/${path}`)) : best;
}

/** Of several files with its name, it is the one with its text, the one that is missing, or else the one in the editor. */
function placeAmong(paths: string[], [given, text]: [string, string], { files, shown }: Project): string | undefined {
  const isOtherApi = (path: string): boolean =>
    isDocument(text) && Object.hasOwn(files, path) && titleOf(files[path]) !== titleOf(text);
  const candidates = nearest(paths, given).filter((path) => !isOtherApi(path));
  const tests = [
    (path: string) => files[path] === text,
    (path: string) => !Object.hasOwn(files, path),
    (path: string) => path === shown,
  ];
  const [place, ...others] =
    tests.map((test) => candidates.filter(test)).find(({ length }) => length > 0) ?? candidates;
  if (place === undefined || others.length === 0 || files[place] === text) return place;
  const orShow = Object.hasOwn(files, place) ? ", or first choose that file under “In the editor”" : "";
  throw new Error(`${given} could be ${listOf([place, ...others], "or", 4)}. Drop its folder${orShow}.`);
}

/**
 * The place of each given file that the project has or refers to, or that is a config file. The main file of an example or
 * of pasted text has a name of ours, which says nothing.
 */
export function placesIn(project: Project, given: Files, isOpenedFromFiles: boolean): Map<string, string> {
  const places = new Map<string, string>();
  const taken = new Set<string>();
  const known = new Set(Object.keys(project.files));
  // A file that has found its place may refer to another of those that were given.
  for (let newest = Object.entries(project.files); newest.length > 0; ) {
    for (const [path, text] of newest) for (const target of referencesIn(path, text)) known.add(target);
    if (!isOpenedFromFiles) known.delete(project.main);
    const byName = groupBy(known, nameOf);
    newest = [];
    for (const [path, text] of Object.entries(given)) {
      const free = (byName.get(nameOf(path)) ?? []).filter((each) => !taken.has(each));
      const place = places.has(path) || isConfig(path) ? undefined : placeAmong(free, [path, text], project);
      if (place === undefined) continue;
      places.set(path, place);
      taken.add(place);
      newest.push([place, text]);
    }
  }
  const config = Object.keys(given).find(isConfig);
  return config ? places.set(config, folderOf(configOf(project) ?? project.main) + nameOf(config)) : places;
}

/** Files are a new project if they have a document that this one does not know, or are its whole folder again. */
export function belongTo(project: Project, given: Files, places: ReadonlyMap<string, string>): boolean {
  const isNew = ([path, text]: [string, string]): boolean =>
    places.has(path) ? places.get(path) === project.main && path.includes("/") : isDocument(text);
  return places.size > 0 && !Object.entries(given).some(isNew);
}

/** `lost` has the files whose edits it does not keep. */
export function joined(
  project: Project,
  given: Files,
  places: ReadonlyMap<string, string>,
): { project: Project; lost: string[] } {
  const oldConfig = Object.keys(given).some(isConfig) ? configOf(project) : undefined;
  const files: Files = Object.fromEntries([
    ...Object.entries(project.files).filter(([path]) => path !== oldConfig),
    ...Object.entries(given).map(([path, text]) => [places.get(path) ?? path, text]),
  ]);
  const { edited = [] } = project;
  // A document that is dropped alone is the one to split, unless it is a part.
  const [only = "", ...others] = places.values();
  const isPart = (): boolean => Object.entries(files).some(([path, text]) => referencesIn(path, text).includes(only));
  const main = others.length === 0 && isDocument(files[only] ?? "") && !isPart() ? only : project.main;
  const shown = main === project.main && Object.hasOwn(files, project.shown) ? project.shown : main;
  const lost = edited.filter((path) => files[path] !== project.files[path]);
  const kept = edited.filter((path) => !lost.includes(path));
  return { project: { ...project, files, edited: kept, main, shown }, lost };
}
