import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { reasonOf } from "../support/words.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be larger than a file may be",
  EROFS: "the disk is read-only",
};

/** Why a file operation failed, in words. */
export function fileTrouble(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? reasonOf(error);
}

/** A path as the user would type it from the working directory. */
export function displayPath(path: string, cwd: string): string {
  const short = relative(cwd, path);
  return isAbsolute(short) || short.startsWith(`..${sep}..${sep}`) ? path : short || ".";
}

/** A path without symbolic links, in the case that it has on the disk. `undefined` if nothing is there. */
export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** Reads a stream to its end, or gives `undefined` as soon as it is longer than allowed. */
export async function readStream(stream: AsyncIterable<Uint8Array | string>, max: number): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > max) return undefined;
    chunks.push(typeof chunk === "string" ? Buffer.from(chunk) : chunk);
  }
  return Buffer.concat(chunks);
}
