// What one task writes and removes. Files change only in `commit`, which is called once the guard has seen every task's.
import { statSync, unlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { failure } from "../diagnostics.js";
import { displayPath, fileTrouble } from "../host/read.js";
import type { Replacement } from "../host/replace.js";
import { hasContent, linkTarget, prepareReplacement } from "../host/replace.js";
import type { Io } from "./io.js";
import type { Made } from "./jobs/earlier-output.js";
import { isStandardOutput } from "./paths.js";

export class Changes {
  /** The absolute path of each file that the task writes or removes, also of one that is up to date. */
  readonly claimed: string[] = [];
  made: Made | undefined;
  private readonly contents = new Map<string, Buffer>();
  private removals: readonly string[] = [];

  constructor(private readonly io: Io) {}

  /** The files whose content is to change. */
  get replaced(): string[] {
    return [...this.contents.keys()];
  }

  get isAny(): boolean {
    return this.contents.size + this.removals.length > 0;
  }

  /** Writes to a file or to standard output, and says whether anything has to be written. */
  write(output: string | undefined, text: string): boolean {
    if (output === undefined || isStandardOutput(output)) {
      this.attempt(undefined, () => this.io.stdout.write(text));
      return true;
    }
    const path = resolve(this.io.cwd, output);
    if (this.attempt(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile() === false) {
      // A device or a pipe cannot be replaced.
      this.attempt(path, () => writeFileSync(path, text));
      return true;
    }
    return this.writeAll(new Map([[this.attempt(path, () => linkTarget(path)), text]]), []);
  }

  /** Takes absolute paths. The files are replaced in their order, after the removals. */
  writeAll(texts: ReadonlyMap<string, string>, removals: readonly string[]): boolean {
    // On a disk that ignores case, removing `pet.json` also removes `Pet.json`.
    const removed = new Set(removals.map((path) => path.toLowerCase()));
    for (const [path, text] of texts) {
      const bytes = Buffer.from(text);
      if (removed.has(path.toLowerCase()) || !this.attempt(path, () => hasContent(path, bytes)))
        this.contents.set(path, bytes);
    }
    this.removals = removals;
    for (const path of [...texts.keys(), ...removals]) this.claimed.push(path);
    return this.isAny;
  }

  /** Changes nothing unless every file can be written. */
  commit(): void {
    const replacements = new Map<string, Replacement>();
    try {
      for (const [path, bytes] of this.contents)
        replacements.set(
          path,
          this.attempt(path, () => prepareReplacement(path, bytes)),
        );
      for (const path of this.removals) this.attempt(path, () => unlinkSync(path));
      for (const [path, { commit }] of replacements) this.attempt(path, commit);
    } catch (error) {
      for (const { discard } of replacements.values()) discard();
      throw error;
    }
  }

  /** Turns a failure into a diagnostic. Without a path, it is standard output that failed. */
  private attempt<T>(path: string | undefined, action: () => T): T {
    try {
      return action();
    } catch (error) {
      const file = path && displayPath(path, this.io.cwd);
      const message = `Cannot write ${file ?? "to standard output"}: ${fileTrouble(error)}.`;
      throw failure("unwritable-file", message, file === undefined ? {} : { file });
    }
  }
}
