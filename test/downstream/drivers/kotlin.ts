import { basename, delimiter, join } from "node:path";
import { kotlinJars } from "../install.js";
import { run } from "../support.js";
import { besideDrivers, failed, filesIn, openapiGenerator, outcomesOf } from "./common.js";

const JAVA = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx2g"];

const modelsOf = ({ folder, name }) => filesIn(join(folder, "out/src/main/kotlin", name, "models"));

/** The models, and the Serializer with its adapters. The API classes would only add OkHttp and time. */
const sourcesOf = (job) => [
  ...modelsOf(job),
  ...filesIn(join(job.folder, "out/src/main/kotlin", job.name, "infrastructure")).filter((path) =>
    /(Serializer|Adapter)\w*\.kt$/.test(path),
  ),
];

/** The compiler is slow to start, so it takes all jobs at once, and again without those that fail. Gives their errors. */
async function compile(jobs, jars, cwd) {
  const compiler = ["-cp", `${jars}/*`, "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler"];
  const libraries = filesIn(jars).filter((jar) =>
    /^(kotlin-(stdlib|reflect)|kotlinx-serialization|moshi|okio|jackson|jakarta)/.test(basename(jar)),
  );
  const plugin = `-Xplugin=${join(jars, "kotlin-serialization-compiler-plugin-embeddable.jar")}`;
  const options = [plugin, "-no-stdlib", "-no-reflect", "-nowarn", "-cp", libraries.join(delimiter), "-d", "classes"];
  const sources = [besideDrivers("Drive.kt"), ...jobs.flatMap(sourcesOf)];
  const { ok, log } = await run("java", [...JAVA, ...compiler, ...options, ...sources], cwd);
  if (ok) return {};
  const errors = {};
  for (const { name } of jobs) {
    const lines = log.split("\n").filter((line) => line.startsWith(`${name}/`));
    if (lines.length > 0) errors[name] = lines.map((line) => line.replace(/^\S*\//, "")).join("\n");
  }
  const others = jobs.filter(({ name }) => !errors[name]);
  if (others.length === jobs.length) throw new Error(`Kotlin's compiler failed:\n${log}`);
  return { ...errors, ...(await compile(others, jars, cwd)) };
}

const driver = (library, generator, properties) => ({
  for: `openapi-generator:${generator}`,
  isServer: library === "spring",
  async run(jobs, cwd) {
    const inOwnPackages = jobs.map((job) => ({
      ...job,
      settings: [...job.settings, { packageName: job.name, modelPackage: `${job.name}.models` }],
    }));
    const [jars] = await Promise.all([kotlinJars(), openapiGenerator(generator, properties, inOwnPackages, cwd)]);
    const errors = await compile(jobs, jars, cwd);
    const built = jobs
      .filter(({ name }) => !errors[name])
      .map((job) => ({
        name: job.name,
        models: modelsOf(job).map((path) => basename(path, ".kt")),
        calls: job.calls.map((call) => ({ ...call, json: JSON.stringify(call.value) })),
      }));
    const outcomes = await outcomesOf(
      "java",
      [...JAVA, "-cp", `classes${delimiter}${jars}/*`, "DriveKt", library],
      built,
      cwd,
    );
    return Object.fromEntries(jobs.map((job) => [job.name, outcomes[job.name] ?? failed(job, errors[job.name])]));
  },
});

const client = (serializationLibrary) => driver(serializationLibrary, "kotlin", { serializationLibrary });
export const kotlin = client("moshi");
export const kotlinJackson = client("jackson");
export const kotlinx = {
  ...client("kotlinx_serialization"),
  config: { serializationLibrary: "kotlinx_serialization" },
};
export const kotlinSpring = driver("spring", "kotlin-spring", {
  useSpringBoot3: true,
  documentationProvider: "none",
  annotationLibrary: "none",
});
