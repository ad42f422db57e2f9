// Every command writes and removes files through here, and this knows each file that the run has read.
import { statSync, unlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { failure } from "../diagnostics.js";
import { displayPath, fileTrouble, realPathOf } from "../host/read.js";
import { hasContent, linkTarget, prepareReplacement, type Replacement } from "../host/replace.js";
import { cached } from "../support/collections.js";
import type { Io } from "./io.js";
import { isStandardOutput } from "./paths.js";

export class Writer {
  private readonly pathsRead = new Set<string>();
  /** Worked out only when a file is about to be replaced. */
  private readonly realPaths = new Map<string, string | undefined>();

  constructor(private readonly io: Io) {}

  /** Takes the absolute path of each file that the run asks for. */
  readonly onRead = (path: string): void => {
    this.pathsRead.add(path);
  };

  /** Whether two arguments lead to one file that exists. */
  isSameFile(one: string, other: string): boolean {
    const [first, second] = [one, other].map((path) => realPathOf(this.absolute(path)));
    return first !== undefined && first === second;
  }

  /**
   * Writes to a file or to standard output, and says whether anything had to be written. The `replaceable` files
   * may be replaced although the run has read them.
   */
  write(output: string | undefined, text: string, replaceable: readonly string[] = []): boolean {
    if (output === undefined || isStandardOutput(output)) {
      this.attempt(undefined, () => this.io.stdout.write(text));
      return true;
    }
    const path = this.absolute(output);
    if (this.attempt(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile() === false) {
      // A device or a pipe cannot be replaced.
      this.attempt(path, () => writeFileSync(path, text));
      return true;
    }
    if (!replaceable.some((file) => this.isSameFile(output, file))) this.protectInputs([path]);
    const target = this.attempt(path, () => linkTarget(path));
    return this.replace(new Map([[target, text]]), []);
  }

  /** Changes nothing unless every file can be written. They are replaced in their order, after the removals. */
  writeAll(texts: ReadonlyMap<string, string>, removals: readonly string[]): boolean {
    this.protectInputs([...texts.keys(), ...removals]);
    return this.replace(texts, removals);
  }

  private absolute(argument: string): string {
    return resolve(this.io.cwd, argument === "-" ? "/dev/stdin" : argument);
  }

  private protectInputs(paths: readonly string[]): void {
    const existing = paths.filter((path) => realPathOf(path) !== undefined);
    if (existing.length === 0) return;
    const read = new Set([...this.pathsRead].map((path) => cached(this.realPaths, path, () => realPathOf(path))));
    const input = existing.find((path) => read.has(realPathOf(path)));
    if (input === undefined) return;
    const file = displayPath(input, this.io.cwd);
    throw failure("would-overwrite", `${file} is an input of this run, so nothing was written.`, { file });
  }

  private replace(texts: ReadonlyMap<string, string>, removals: readonly string[]): boolean {
    const replacements = new Map<string, Replacement>();
    // On a disk that ignores case, removing `pet.json` also removes `Pet.json`.
    const removed = new Set(removals.map((path) => path.toLowerCase()));
    try {
      for (const [path, text] of texts) {
        const bytes = Buffer.from(text);
        if (!removed.has(path.toLowerCase()) && this.attempt(path, () => hasContent(path, bytes))) continue;
        replacements.set(
          path,
          this.attempt(path, () => prepareReplacement(path, bytes)),
        );
      }
      for (const path of removals) this.attempt(path, () => unlinkSync(path));
      for (const [path, { commit }] of replacements) this.attempt(path, commit);
    } catch (error) {
      for (const { discard } of replacements.values()) discard();
      throw error;
    }
    return replacements.size + removals.length > 0;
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
