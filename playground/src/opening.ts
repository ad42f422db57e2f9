// Reads the files that were dropped or picked, and adds them to a project or makes a new one of them.
import { Report } from "../../src/diagnostics.js";
import { listOf } from "../../src/support/words.js";
import { decode } from "../../src/text/decode.js";
import { Sources } from "../../src/text/sources.js";
import type { GivenFile } from "./given-files.js";
import { belongTo, joined, placesIn } from "./joining.js";
import { documentsIn, isDocument, type Project, titleOf } from "./project.js";
import type { Job } from "./protocol.js";
import { isExample, OWN_FILES, type State } from "./storage.js";

export interface Opening {
  title: string;
  project: Project;
  /** What to ask first, if edits would be lost. */
  question?: string | undefined;
  notice?: string | undefined;
}

const isData = (path = ""): boolean => /\.(ya?ml|json)$/i.test(path);

/** Leaves out the files that are not text. If one may be the document or a part that is missing, it throws its error. */
export async function textsOf(given: GivenFile[]): Promise<Job["files"]> {
  const sorted = given.toSorted(([one], [other]) => one.localeCompare(other, "en"));
  const results = await Promise.allSettled(sorted.map(read));
  const texts = results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  const unread = results.find(
    ({ status }, index) => status === "rejected" && (sorted.length === 1 || isData(sorted[index]?.[0])),
  );
  if (unread?.status === "rejected" && !texts.some(([, text]) => isDocument(text))) throw unread.reason;
  return Object.fromEntries(texts);
}

async function read([path, file]: GivenFile): Promise<[string, string]> {
  const { text, hasByteOrderMark } = decode(new Uint8Array(await file.arrayBuffer()), path, new Report(new Sources()));
  return [path, hasByteOrderMark ? `\ufeff${text}` : text];
}

export function openingOf(given: Job["files"], state: State): Opening {
  return intoOpenProject(given, state) ?? asNewProject(withoutTopFolder(given), state);
}

function intoOpenProject(given: Job["files"], { projects, current }: State): Opening | undefined {
  const hasDocument = Object.values(given).some(isDocument);
  for (const title of new Set([current, OWN_FILES])) {
    const home = projects[title];
    const places = home && placesIn(home, given, title === OWN_FILES);
    // Nothing but a document takes the place of the user's own.
    if (!places || !(belongTo(home, given, places) || (!hasDocument && title === current && !isExample(title))))
      continue;
    const { project, lost } = joined(home, given, places);
    return {
      title,
      project,
      question: lost.length > 0 ? questionOn(some(lost)) : undefined,
      notice: noticeOn(home, given, places),
    };
  }
  return undefined;
}

function asNewProject(files: Job["files"], { projects, current }: State): Opening {
  const paths = Object.keys(files);
  const last = projects[OWN_FILES];
  const isReopened =
    last && isDocument(files[last.main] ?? "") && titleOf(files[last.main]) === titleOf(last.files[last.main]);
  const main = isReopened ? last.main : (documentsIn(files)[0] ?? (paths.length === 1 ? paths[0] : paths.find(isData)));
  if (main === undefined) throw new Error("There is no YAML or JSON among these files.");
  const project = { command: (projects[current] as Project).command, files, main, shown: main };
  // Parts may come before their document.
  const parts =
    last && !Object.values(last.files).some(isDocument) && !Object.keys(last.files).some((path) => path in files)
      ? last.files
      : {};
  const places = placesIn(project, parts, true);
  if (places.size > 0) {
    const edited = last?.edited?.map((path) => places.get(path) ?? path) ?? [];
    return { title: OWN_FILES, project: { ...joined(project, parts, places).project, edited } };
  }
  return { title: OWN_FILES, project, question: last?.edited?.length ? questionOn(last.main) : undefined };
}

function noticeOn({ files }: Project, given: Job["files"], places: ReadonlyMap<string, string>): string {
  const placed = [...places.values()];
  const groups: [string[], (paths: string) => string][] = [
    [placed.filter((path) => Object.hasOwn(files, path)), (paths) => `Replaced ${paths}.`],
    [placed.filter((path) => !Object.hasOwn(files, path)), (paths) => `Added ${paths}.`],
    [Object.keys(given).filter((path) => !places.has(path)), (paths) => `Nothing refers to ${paths}.`],
  ];
  return groups.flatMap(([paths, words]) => (paths.length > 0 ? words(some(paths)) : [])).join(" ");
}

const questionOn = (files: string): string => `Replace ${files}, and lose the edits that you made here?`;
const some = (paths: string[]): string => listOf(paths, "and", 4);

/** The command that the page shows is for running inside the folder that was opened. */
function withoutTopFolder(given: Job["files"]): Job["files"] {
  const entries = Object.entries(given);
  const top = `${entries[0]?.[0].split("/")[0]}/`;
  const isOneFolder = entries.every(([path]) => path.startsWith(top));
  return isOneFolder ? Object.fromEntries(entries.map(([path, text]) => [path.slice(top.length), text])) : given;
}
