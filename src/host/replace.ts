// Replaces a file in two steps, so that a reader sees the old content or the new, and a full disk loses nothing.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** New content that waits beside its file. */
export interface Replacement {
  commit(): void;
  discard(): void;
}

let temporaryCount = 0;

export function hasContent(path: string, bytes: Buffer): boolean {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size === bytes.length && fs.readFileSync(path).equals(bytes);
}

/** A symbolic link at the path is replaced, not followed. */
export function prepareReplacement(path: string, bytes: Buffer): Replacement {
  const existing = fs.lstatSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a folder");
  const old = existing?.isFile() ? existing : undefined;

  fs.mkdirSync(dirname(path), { recursive: true });
  // A rename is atomic only within one file system, so the temporary file is in the same folder.
  const name = `.${basename(path).slice(0, 40)}.${process.pid}.${Date.now()}.${temporaryCount++}.tmp`;
  const temporary = join(dirname(path), name);
  const discard = (): void => fs.rmSync(temporary, { force: true });
  try {
    fs.writeFileSync(temporary, bytes, { flag: "wx", mode: old ? 0o600 : undefined });
    if (old) copyOwnerAndMode(old, temporary);
  } catch (error) {
    discard();
    throw error;
  }
  return { commit: () => fs.renameSync(temporary, path), discard };
}

function copyOwnerAndMode({ uid, gid, mode }: fs.Stats, path: string): void {
  // Only root may give a file to another user. Others can still keep a group that they belong to.
  for (const owner of [uid, -1]) {
    try {
      fs.chownSync(path, owner, gid);
      break;
    } catch {}
  }
  fs.chmodSync(path, mode);
}

/** Where symbolic links lead, even if nothing is there yet. Links that lead nowhere, as in a loop, are not followed. */
export function linkTarget(path: string): string {
  try {
    fs.statSync(path, { throwIfNoEntry: false });
    return linkTarget(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
  } catch {
    return path;
  }
}

/** Holds back Ctrl+C and its like until the action is done, so that no temporary file stays. */
export async function uninterrupted(action: () => void): Promise<void> {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  let received: string | undefined;
  const hold = (signal: string): void => {
    received = signal;
  };
  for (const signal of signals) process.on(signal, hold);
  try {
    action();
  } finally {
    // A signal reaches its listener in the event loop's next round of polling, which two of these always span.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const signal of signals) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}
