import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

export interface Cost {
  seconds: number;
  mebibytes: number;
  /** A command may refuse a document that is past its limits. */
  couldRun: boolean;
}

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
const PEAK = fileURLToPath(new URL("peak.cjs", import.meta.url));
const OFFLINE = { ...process.env, REDOCLY_TELEMETRY: "off", REDOCLY_SUPPRESS_UPDATE_NOTICE: "true" };

function once(args: string[], output: string): Cost {
  // An output that is there already need not be written.
  rmSync(output, { force: true, recursive: true });
  const start = performance.now();
  const { status, output: pipes } = spawnSync(process.execPath, ["--require", PEAK, ...args], {
    env: OFFLINE,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status === null || status > 2) throw new Error(`node ${args.join(" ")} failed:\n${pipes[2]}`);
  return { seconds, mebibytes: Number(pipes[3]) / 1024, couldRun: status !== 2 };
}

function median(values: number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1] ?? Number.NaN;
}

/** The median cost of each of Node's argument lists. They take turns, so that a busy spell slows them all alike. */
export function measure<Name extends string>(commands: Record<Name, string[]>, output: string): Record<Name, Cost> {
  const entries = Object.entries<string[]>(commands);
  const rounds = Array.from({ length: ROUNDS }, () => entries.map(([, args]) => once(args, output)));
  const medians = entries.map(([name], index) => {
    const of = (key: "seconds" | "mebibytes"): number => median(rounds.map((round) => (round[index] as Cost)[key]));
    return [name, { seconds: of("seconds"), mebibytes: of("mebibytes"), couldRun: rounds[0]?.[index]?.couldRun }];
  });
  return Object.fromEntries(medians);
}
