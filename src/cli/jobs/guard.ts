// The one place that decides whether a file may be replaced or removed. It knows all that the config file and the command
// line read and write, also in the jobs that do not run, and it is asked before the first file changes.

import { existsSync, lstatSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Locator } from "../../diagnostics.js";
import { Report } from "../../diagnostics.js";
import { unlessFaulty } from "../../faults.js";
import { nodeHost } from "../../host/node-host.js";
import { displayPath } from "../../host/read.js";
import { load } from "../../load/load.js";
import { ParsedFiles } from "../../load/parsed-files.js";
import { distinctBy, groupBy } from "../../support/collections.js";
import { listOf } from "../../support/words.js";
import { settingsFor } from "../../targets/choose.js";
import { Sources } from "../../text/sources.js";
import type { Changes } from "../changes.js";
import type { Task } from "../command.js";
import { identityOf } from "../paths.js";
import type { Candidate, Sorted, Surroundings } from "./candidates.js";
import { labelOfCandidate, placeOfOutput } from "./candidates.js";
import { isEarlierOutput } from "./earlier-output.js";

const UNREAD = ["syntax", "bad-encoding", "unreadable-file", "limit"];

export class Guard {
  private readonly referenced = new Set<string>();
  private readonly report: Report;
  /** A document that could not be read to its end, and so may refer to any file. */
  private unread: string | undefined;

  constructor(
    private readonly candidates: Sorted,
    private readonly surroundings: Surroundings,
    locator: Locator,
  ) {
    this.report = new Report(locator);
  }

  /** Takes the absolute path of each file that a document refers to, whether it exists or not. */
  readonly onReference = (path: string): void => void this.referenced.add(path);

  /** What the paths alone show, before any document is read. */
  checkPlan(report: Report): void {
    const claims = this.candidates.documents.map((writer) => ({ writer, files: writer.writes }));
    this.checkOverlap(claims);
    this.checkInputs(claims.filter(({ writer }) => writer.job.runs));
    report.include(this.report.diagnostics);
  }

  /** What the documents show. It throws if any of the changes must not be made. */
  async checkChanges(changes: ReadonlyMap<Task, Changes>): Promise<void> {
    const claims = this.candidates.documents.map((writer) => {
      const own = changes.get(writer.task);
      return { writer, files: own ? own.claimed.map(identityOf) : writer.writes };
    });
    const running = claims.filter(({ writer }) => changes.has(writer.task));
    this.checkOverlap(claims);
    this.checkInputs(running);
    if (running.some(({ files }) => files.some(existsSync))) await this.readOtherDocuments(running);
    this.checkReferences(running);
    this.report.stopOnErrors();
    for (const { writer } of running) {
      const own = changes.get(writer.task) as Changes;
      if (writer.task.command.filesIn) this.checkFolder(writer, own);
      else await this.checkEvidence(writer, own);
    }
    this.report.stopOnErrors();
  }

  /** Outputs that differ only in case are one file on Windows and macOS, so they are refused everywhere. */
  private checkOverlap(claims: readonly Claim[]): void {
    // A command that is typed out may write a job's output.
    const runsJobs = claims.some(({ writer: { job } }) => job.runs && job.configEntry);
    const counted = claims.filter(({ writer }) => writer.job.runs || runsJobs);
    const uses = counted.flatMap(({ writer, files }) => distinctBy(files, folded).map((file) => ({ writer, file })));
    const shared = [...groupBy(uses, ({ file }) => folded(file)).values()].filter((same) => same.length > 1);
    for (const same of distinctBy(shared, (each) => each.map(({ writer }) => labelOfCandidate(writer)).join())) {
      const writers = same.map(({ writer }) => writer);
      const last = writers.findLast(({ job }) => job.runs);
      if (!last) continue;
      const message = `One output, ${this.shown(same[0]?.file ?? "")}, cannot hold ${listOf(writers.map(labelOfCandidate), "and", 3)}.`;
      this.report.add("same-output", message, placeOfOutput(last.job));
    }
  }

  private checkInputs(claims: readonly Claim[]): void {
    const { configPath } = this.surroundings;
    const { documents } = this.candidates;
    const readers = groupBy(documents, ({ reads }) => reads);
    const baselines = new Set(documents.map(({ baseline }) => baseline));
    const config = configPath && identityOf(configPath);

    for (const { writer, files } of claims) {
      const isInPlace = this.isInPlace(writer);
      for (const file of files) {
        // A command that is typed out may change a job's document in place.
        const others = (readers.get(file) ?? []).filter(
          (other) => other !== writer && (other.job.runs || writer.job.configEntry || !isInPlace),
        );
        const isOwnBaseline = file === writer.baseline && file !== writer.reads;
        if (file === writer.reads ? !isInPlace : file === config || (baselines.has(file) && !isOwnBaseline)) {
          this.refuse(writer, `${this.shown(file)} is an input of this run`, file);
        } else if (others[0]) {
          this.refuse(
            writer,
            `${labelOfCandidate(others[0])} is an input, and also the output of ${labelOfCandidate(writer)}`,
            file,
          );
        }
      }
    }
  }

  /** A document is replaced only if the output spells out its path: not through a folder, a placeholder or a link. */
  private isInPlace({ task: { command, input, output, isOutputDerived }, reads, writes }: Candidate): boolean {
    const { cwd } = this.surroundings;
    const isSpelt = input === "-" || resolve(cwd, input) === resolve(cwd, output ?? "");
    return command.writesDocument === true && !isOutputDerived && isSpelt && writes[0] === reads;
  }

  /** Learns the references of the documents that did not run, or failed. Their faults are not the guard's to report. */
  private async readOtherDocuments(finished: readonly Claim[]): Promise<void> {
    const known = new Set(finished.map(({ writer }) => writer.reads));
    const others = this.candidates.documents.filter(
      ({ reads, task }) => !known.has(reads) && task.input !== "-" && existsSync(reads),
    );
    const [host, parsed] = [nodeHost(this.surroundings.cwd, { onReference: this.onReference }), new ParsedFiles()];
    for (const { task } of distinctBy(others, ({ reads }) => reads)) {
      const sources = new Sources();
      // A remote file cannot refer to a local one.
      const settings = { ...settingsFor(task.config), allowRemote: false };
      const report = new Report(sources);
      await unlessFaulty(() => load({ path: task.input }, { host, sources, parsed, settings }, report));
      if (report.diagnostics.some(({ code }) => UNREAD.includes(code))) this.unread ??= task.input;
      parsed.trim();
    }
  }

  private checkReferences(claims: readonly Claim[]): void {
    // Asking the disk about thousands of files is slow. The host has reported a link's target too, so the names must match.
    const names = new Set(claims.flatMap(({ files }) => files.map((file) => folded(basename(file)))));
    const referenced = new Set(
      [...this.referenced].filter((path) => names.has(folded(basename(path)))).map(identityOf),
    );
    for (const { writer, files } of claims) {
      const file = files.find((each) => referenced.has(each));
      if (file) this.refuse(writer, `${this.shown(file)} is an input of this run: a document refers to it`, file);
    }
  }

  /** A folder may also hold the author's files. Only those that our index lists are ours. */
  private checkFolder(writer: Candidate, { replaced }: Changes): void {
    const ours = new Set(writer.writes);
    const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
    const file = replaced.find((path) => isTaken(path) && !ours.has(identityOf(path)));
    if (file) this.refuse(writer, `${this.shown(file)} is not from an earlier run of schemas`, file);
  }

  /** An output's path may be a hand-written file's, if that is among the inputs or may be referred to. */
  private async checkEvidence(writer: Candidate, { isAny, made }: Changes): Promise<void> {
    const {
      task,
      writes: [file],
    } = writer;
    if (!file || !isAny || !existsSync(file)) return;
    const found = this.candidates.outputs.filter(({ reads }) => reads === file);
    const isNamed = found.some(({ from }) => !from.isGlob) && !this.surroundings.isHook;
    if (found.length === 0 && !(task.isOutputDerived && this.unread && made)) return;
    if (await isEarlierOutput(file, made, task, isNamed)) return;

    const doubt = found.length > 0 ? "is among the inputs" : `may be a part of ${this.unread}, which cannot be read`;
    const advice = ` If it is an earlier output, delete it${found.length > 0 ? ', or exclude it with "!"' : ""}.`;
    this.refuse(
      writer,
      `${this.shown(file)} ${doubt}, and ${labelOfCandidate(writer)} would be written over it`,
      file,
      advice,
    );
  }

  private refuse({ job }: Candidate, words: string, file: string, advice = ""): void {
    this.report.add(
      "would-overwrite",
      `${words}, so nothing was written.${advice}`,
      placeOfOutput(job) ?? { file: this.shown(file) },
    );
  }

  private shown(file: string): string {
    return displayPath(file, identityOf(this.surroundings.cwd));
  }
}

/** The identities of the files that one task writes or removes. */
interface Claim {
  writer: Candidate;
  files: readonly string[];
}

function folded(path: string): string {
  return path.normalize().toLowerCase();
}
