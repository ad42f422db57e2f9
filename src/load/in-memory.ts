// A document that is given as text. The files that it refers to are given with it, and the disk is never read.

import type { Report } from "../diagnostics.js";
import { decodeLeniently } from "../json/pointer.js";
import { isObject } from "../json/value.js";
import { didYouMean } from "../support/words.js";
import { type Host, type HostFile, type Network, Refusal } from "./host.js";

export interface TextDocument {
  /** YAML or JSON. */
  text: string;
  /** What diagnostics call it, and the path by which its files may refer back to it. Default: `openapi.yaml`. */
  name?: string;
  /** The texts of the files that it refers to, by their paths. */
  files?: Record<string, string>;
}

export function isTextDocument(input: unknown): input is TextDocument {
  return isObject(input) && "text" in input && !("openapi" in input || "swagger" in input);
}

export function inMemory(
  document: TextDocument,
  network: Network | undefined,
  report: Report,
): { input: { path: string }; host: Host } {
  const { text, name = "openapi.yaml", files = {} } = document;
  if (!isObject(files) || [text, name, ...Object.values(files)].some((each) => typeof each !== "string")) {
    report.fail("usage", "In { text, files }, text must be a string, and files a map from paths to strings.");
  }
  const byIdentity = new Map<string, HostFile>();
  for (const [path, content] of [...Object.entries(files), [name, text] as const]) {
    const url = urlOf(path);
    byIdentity.set(identityOf(url), {
      url,
      name: path,
      identity: identityOf(url),
      read: () => new TextEncoder().encode(content),
    });
  }
  const find = (url: string): HostFile | Refusal => {
    const path = identityOf(url).replace("file:///", "");
    const missing = (): string =>
      `There is no ${path} among the files that were given.${didYouMean(path, Object.keys(files), 3)}`;
    return byIdentity.get(identityOf(url)) ?? new Refusal("broken-ref", missing);
  };
  return {
    input: { path: name },
    host: { fileAt: () => find(urlOf(name)) as HostFile, finderFor: () => find, network },
  };
}

export function urlOf(path: string): string {
  return new URL(
    path
      .split(/[\\/]+/)
      .map(encodeURIComponent)
      .join("/"),
    "file:///",
  ).href;
}

/** One character may be escaped in one URL, and not in another. */
function identityOf(url: string): string {
  return decodeLeniently(url);
}
