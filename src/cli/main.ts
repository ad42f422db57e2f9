import { type Diagnostic, diagnostic, isFinding, OasSplitError, Report } from "../diagnostics.js";
import { withFaultsReported } from "../faults.js";
import { nodeHost } from "../host/node-host.js";
import { settingsFrom } from "../options/options.js";
import { type Config, REPORTERS } from "../options/table.js";
import { printable, reasonOf } from "../support/words.js";
import { Sources } from "../text/sources.js";
import type { Command } from "./command.js";
import { readConfig, withFlags } from "./config.js";
import { type Invocation, parseArguments } from "./flags.js";
import type { Io } from "./io.js";
import { printReport } from "./reporters.js";
import { command as split } from "./split.js";
import { Writer } from "./writer.js";

const [DONE, FINDING, COULD_NOT_RUN] = [0, 1, 2];

const OTHER_COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["explain", () => import("./explain.js")],
  ["validate", () => import("./validate.js")],
  ["fold", () => import("./fold.js")],
  ["schemas", () => import("./schemas.js")],
]);

/** Runs the command line, and gives its exit code. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  const other = await OTHER_COMMANDS.get(args[0] ?? "")?.();
  const command = other?.command ?? split;
  let invocation: Invocation | undefined;
  try {
    invocation = parseArguments(args.slice(other ? 1 : 0), command.syntax, io);
  } catch (error) {
    const reporter = REPORTERS.find((name) => ` ${args.join(" ")}`.replace("=", " ").includes(` --reporter ${name}`));
    printReport(diagnosticsOf(error), undefined, { reporter }, io);
    return COULD_NOT_RUN;
  }
  if (!invocation) return DONE;
  return command === split && (await wantsToWatch(invocation, io))
    ? watch(invocation, io)
    : runOnce(command, invocation, io);
}

async function runOnce(
  command: Command,
  invocation: Invocation,
  io: Io,
  watch?: (path: string) => void,
): Promise<number> {
  const writer = new Writer(io);
  const onRead = (path: string): void => {
    writer.onRead(path);
    watch?.(path);
  };
  const sources = new Sources();
  const report = new Report(sources);
  const { flags } = invocation;
  let config: Config = flags;
  try {
    const place = { cwd: io.cwd, sources, onRead };
    config = await withFlags(await readConfig(flags.config as string | undefined, place, report), flags, report);
    report.ignore(config.ignore ?? []);
    const workspace = { host: nodeHost(io.cwd, onRead), sources, settings: settingsFrom(config) };
    const context = { ...invocation, config, workspace, report, io, writer };
    const summary = await withFaultsReported(report, () => command.run(context));

    printReport(report.diagnostics, summary, config, io);
    return report.diagnostics.some((each) => isFinding(each, config.strict)) ? FINDING : DONE;
  } catch (error) {
    report.include(diagnosticsOf(error));
    printReport(report.diagnostics, undefined, config, io);
    return COULD_NOT_RUN;
  }
}

/** `--check` on the command line beats a `watch` in the config file, so that one file serves the editor and CI. */
async function wantsToWatch({ flags }: Invocation, { cwd }: Io): Promise<boolean> {
  if (flags.watch !== undefined || flags.check) return flags.watch === true;
  const sources = new Sources();
  // A broken config file is reported by the run that follows.
  const config = await readConfig(flags.config as string | undefined, { cwd, sources }, new Report(sources)).catch(
    (): Config => ({}),
  );
  return config.watch === true;
}

async function watch(invocation: Invocation, io: Io): Promise<number> {
  const { flags, input } = invocation;
  if (input === "-") {
    printReport([diagnostic("usage", "--watch needs a file to watch, not standard input.")], undefined, flags, io);
    return COULD_NOT_RUN;
  }
  const watcher = new (await import("./watch.js")).Watcher();
  if (!flags.quiet && flags.reporter !== "json") {
    io.stderr.write(`Watching ${printable(input)} and what it refers to. Ctrl+C stops.\n`);
  }
  do await runOnce(split, invocation, io, watcher.add);
  while (await watcher.changed(io.signal));
  watcher.close();
  return DONE;
}

function diagnosticsOf(error: unknown): Diagnostic[] {
  return error instanceof OasSplitError
    ? error.diagnostics
    : [diagnostic("internal", `Unexpected failure: ${reasonOf(error)}`)];
}
