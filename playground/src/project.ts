// The files that the page works on: an example, or those that were opened.
import { CONFIG_FILE_NAMES } from "../../src/options/table.js";
import type { Job } from "./protocol.js";

export interface Project extends Pick<Job, "command" | "files" | "main"> {
  /** The path of the file in the editor. */
  shown: string;
  isEdited?: boolean;
}

// These read the text, since parsing every file of a large folder would take seconds.
const VERSION = /(?:^\ufeff?|[{,])[ \t]*["']?(?:openapi|swagger)["']?[ \t]*:[ \t]*["']?\d/m;
const PATH_KEY = /(?:^|[{,])[ \t]*["']?\/[^\s"']{0,300}["']?[ \t]*:/gm;

/** The files that are OpenAPI documents. The one with the most paths comes first, and then the outermost. */
export function documentsIn(files: Job["files"]): string[] {
  return Object.entries(files)
    .filter(([, text]) => VERSION.test(text))
    .map(([path, text]) => ({ path, paths: text.match(PATH_KEY)?.length ?? 0, depth: path.split("/").length }))
    .sort((one, other) => other.paths - one.paths || one.depth - other.depth)
    .map(({ path }) => path);
}

/** Whether some files are no document, but only what a project refers to. */
export function arePartsOf(project: Project, files: Job["files"]): boolean {
  const isReferredTo = (path: string): boolean => Object.values(project.files).some((text) => text.includes(path));
  return documentsIn(files).length === 0 && Object.keys(files).every(isReferredTo);
}

/** The config file in the document's folder, or the nearest above it. */
export function configOf({ files, main }: Project): string | undefined {
  const folders = main.split("/").map((_, depth, steps) => steps.slice(0, depth));
  const candidates = folders
    .reverse()
    .flatMap((folder) => CONFIG_FILE_NAMES.map((name) => [...folder, name].join("/")));
  return candidates.find((path) => Object.hasOwn(files, path));
}
