// The files that the page works on: an example, or those that were opened.
import { CONFIG_FILE_NAMES } from "../../src/options/table.js";
import type { Job } from "./protocol.js";

export interface Project extends Pick<Job, "command" | "files" | "main"> {
  /** The path of the file in the editor. */
  shown: string;
  /** The paths of the files that were edited here. */
  edited?: string[];
}

// These read the text, since parsing every file of a large folder would take seconds.
const VERSION = /(?:^\ufeff?|[{,])[ \t]*["']?(?:openapi|swagger)["']?[ \t]*:[ \t]*["']?\d/m;
const PATH_KEY = /(?:^|[{,])[ \t]*["']?\/[^\s"']{0,300}["']?[ \t]*:/gm;

const TITLE = /\btitle["']?\s*:\s*["']?([^"'\r\n,}]*)/;
const VARIANT_KEY = /\w-(?:Input|Patch|Output)["']?:/;
const OUTPUT_NAME = /^(?:split|folded)(?:-\d+)?\.(?:yaml|json)$/;

export const isDocument = (text: string): boolean => VERSION.test(text);
/** The first `title` after `info`, which tells a newer version of a document from another API. */
export const titleOf = (text = ""): string | undefined =>
  TITLE.exec(text.slice(Math.max(0, text.search(/\binfo["']?\s*:/))))?.[1]?.trim();
export const isConfig = (path: string): boolean => CONFIG_FILE_NAMES.includes(nameOf(path));
export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** The files that are OpenAPI documents. Sources come before outputs, then the one with the most paths, then the outermost. */
export function documentsIn(files: Job["files"]): string[] {
  return Object.entries(files)
    .filter(([, text]) => isDocument(text))
    .map(([path, text]) => ({
      path,
      signsOfOutput: Number(OUTPUT_NAME.test(path)) + Number(VARIANT_KEY.test(text)),
      paths: text.match(PATH_KEY)?.length ?? 0,
      depth: path.split("/").length,
    }))
    .sort((one, other) => one.signsOfOutput - other.signsOfOutput || other.paths - one.paths || one.depth - other.depth)
    .map(({ path }) => path);
}

/** The config file in the document's folder, or the nearest above it. */
export function configOf({ files, main }: Project): string | undefined {
  const folders = main.split("/").map((_, depth, steps) => steps.slice(0, depth));
  const candidates = folders
    .reverse()
    .flatMap((folder) => CONFIG_FILE_NAMES.map((name) => [...folder, name].join("/")));
  return candidates.find((path) => Object.hasOwn(files, path));
}
