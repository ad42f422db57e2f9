// npm run bench [-- document...]: prints the tables of docs/performance.md.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, dirname, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { dump } from "js-yaml";
import { dense, GRAPHS, scattered, typical } from "./documents.js";
import { type Cost, measure } from "./measure.js";

const REDOCLY = "@redocly/cli@2.83.0";
const JAVA = "openapi-generator:java";
const TOOLS = [JAVA, "openapi-generator:typescript-fetch", "orval", "validator"];
const SCALES = [2000, 20_000] as const;
const JOB_OPTIONS: Record<string, string>[] = [{ for: "openapi-generator:typescript-fetch" }, { for: "validator" }, {}];

type Job = { input: string; output: string };

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "oas-split-bench-"));
const outputFor = (input: string): string => join(scratch, `output${extname(input)}`);
const splitting = (input: string): string[] => [inProject("bin/oas-split.js"), input, "-o", outputFor(input)];

const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const cost = ({ seconds, mebibytes, couldRun }: Cost): string =>
  couldRun ? `${seconds.toFixed(2)} s, ${mebibytes.toFixed(0)} MiB` : "refused";
const ratio = (one: Cost, other: Cost, key: "seconds" | "mebibytes"): string =>
  `${(one[key] / other[key]).toFixed(2)}x`;
const ratios = (one: Cost, other: Cost): string => `${ratio(one, other, "seconds")}, ${ratio(one, other, "mebibytes")}`;

function heading(...cells: string[]): void {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}

function saved(name: string, document: object): string {
  const path = join(scratch, name);
  writeFileSync(path, name.endsWith(".json") ? JSON.stringify(document, null, 2) : dump(document, { noRefs: true }));
  return path;
}

function installRedocly(): string {
  const cwd = inProject(`bench/tools/${REDOCLY.replace(/.*\//, "")}`);
  const program = join(cwd, "node_modules/@redocly/cli/bin/cli.js");
  mkdirSync(cwd, { recursive: true });
  if (!existsSync(program)) execSync(`npm install --prefix . --no-save --silent ${REDOCLY}`, { cwd, stdio: "inherit" });
  return program;
}

function nameOf(input: string): string {
  const name = input.startsWith(scratch) ? basename(input) : `${basename(dirname(input))}/${basename(input)}`;
  return `${name}, ${(statSync(input).size / 1e6).toFixed(1)} MB`;
}

function compare(inputs: string[]): void {
  const redocly = installRedocly();
  heading("Document", "redocly bundle", "Plain", "Times as fast", `\`--for ${JAVA}\``, "Times as fast");
  for (const input of inputs) {
    const output = outputFor(input);
    const { bundle, plain, java } = measure(
      {
        bundle: [redocly, "bundle", input, "-o", output, "--force"],
        plain: splitting(input),
        java: [...splitting(input), "--for", JAVA],
      },
      output,
    );
    row(nameOf(input), cost(bundle), ...[plain, java].flatMap((own) => [cost(own), ratio(bundle, own, "seconds")]));
  }
}

/** Each command and each kind of `--for`: its arguments, and those of `library.ts`. */
function usesOf(input: string): Record<string, { command?: string[]; library: string[] }> {
  const [program, folder] = [inProject("bin/oas-split.js"), join(scratch, "outputs")];
  const split = [program, input, "-o", join(folder, basename(input))];
  const other = (name: string, output?: string): [string, { command: string[]; library: string[] }] => [
    name,
    { command: [program, name, input, ...(output ? ["-o", join(folder, output)] : [])], library: [name, input] },
  ];
  return Object.fromEntries([
    ["split", { command: split, library: ["split", input] }],
    ...TOOLS.map((tool) => [`--for ${tool}`, { command: [...split, "--for", tool], library: ["split", input, tool] }]),
    ["--baseline", { command: [...split, "--baseline", input], library: ["baseline", input] }],
    other("explain", "fields.txt"),
    other("schemas", "schemas"),
    other("validate"),
    other("fold", basename(input)),
    ["a keystroke in the playground", { library: ["keystroke", input] }],
  ]);
}

function commandCosts(input: string): Record<string, Cost | undefined> {
  const all = Object.entries(usesOf(input)).flatMap(([name, { command }]) =>
    command ? [[name, command] as const] : [],
  );
  return measure(Object.fromEntries(all), join(scratch, "outputs"));
}

function commands(input: string): void {
  const costs = commandCosts(input);
  heading(nameOf(input), "Command line", "Times the split", "Library, warm");
  for (const [name, { library }] of Object.entries(usesOf(input))) {
    const [own, split] = [costs[name], costs.split];
    const printed = spawnSync(process.execPath, [inProject("bench/dist/library.js"), ...library], {
      encoding: "utf8",
      cwd: dirname(input),
    });
    const warm = printed.status === 0 ? `${Number(printed.stdout).toFixed(3)} s` : "fails";
    row(name, own ? cost(own) : "", own && split ? ratio(own, split, "seconds") : "", warm);
  }
}

/** Three outputs of each document: from a command each, and as jobs. Then four times the jobs, for the memory. */
function jobs(inputs: string[]): void {
  const [program, folder] = [inProject("bin/oas-split.js"), join(scratch, "outputs")];
  const jobsFor = (round: number): Job[] =>
    inputs.flatMap((input, index) =>
      JOB_OPTIONS.map((options, kind) => {
        return { input, output: join(folder, `${round}-${index}-${kind}${extname(input)}`), ...options };
      }),
    );
  const together = (all: Job[]): string[] => {
    const config = { jobs: Object.fromEntries(all.map((job, index) => [`job${index}`, job])) };
    return [program, "--config", saved(`${all.length}-jobs.json`, config)];
  };
  const alone = ({ input, ...options }: Job): string[] => [
    program,
    input,
    ...Object.entries(options).flatMap(([key, value]) => [`--${key}`, value]),
  ];
  const [few, many] = [jobsFor(0), [0, 1, 2, 3].flatMap(jobsFor)];
  const commands = Object.fromEntries(few.map((job) => [job.output, alone(job)]));
  const { once, ...each } = measure({ once: together(few), ...commands }, folder);
  const costs = Object.values<Cost>(each);
  const apart = {
    couldRun: true,
    seconds: costs.reduce((sum, { seconds }) => sum + seconds, 0),
    mebibytes: Math.max(...costs.map(({ mebibytes }) => mebibytes)),
  };
  // With room to spare V8 collects late, and the peak then shows garbage rather than what a run keeps.
  const limit = `--max-old-space-size=${Math.ceil(apart.mebibytes)}`;
  const { small, large } = measure({ small: [limit, ...together(few)], large: [limit, ...together(many)] }, folder);
  const limited = [few, many].map(({ length }) => `${length} jobs, limited heap`);
  heading(`${few.length} commands`, `${few.length} jobs`, "Against them", ...limited);
  row(cost(apart), cost(once), ratios(once, apart), cost(small), cost(large));
}

function scaling(): void {
  const graphs = Object.entries(GRAPHS).map(([, make]) =>
    SCALES.map((count) => commandCosts(saved(`${count}.yaml`, make(count)))),
  );
  heading(`From ${SCALES.join(" to ")} schemas`, ...Object.keys(GRAPHS));
  for (const name of Object.keys(graphs[0]?.[0] ?? {})) {
    const growth = ([small, large]: Record<string, Cost | undefined>[]): string => {
      const [few, many] = [small?.[name], large?.[name]];
      return few && many && few.couldRun && many.couldRun ? ratio(many, few, "seconds") : "refused";
    };
    row(name, ...graphs.map(growth));
  }
}

try {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  // npm runs scripts in the project's folder, and tells where it was called from.
  const given = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
  if (given.length > 0) {
    compare(given);
    given.forEach(commands);
    jobs(given);
  } else {
    compare([
      saved("large.yaml", typical(1000)),
      saved("large.json", typical(1000)),
      saved("3000-small.json", dense(3000)),
      saved("2000-files.yaml", scattered(2000, scratch)),
    ]);
    jobs([100, 200, 400].map((count) => saved(`${count}.yaml`, typical(count))));
    [inProject("fixtures/petstore/input.yaml"), join(scratch, "large.yaml")].forEach(commands);
    scaling();
  }
} finally {
  rmSync(scratch, { recursive: true });
}
