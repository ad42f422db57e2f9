import { once } from "node:events";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { FIXTURES, scratchFolder, write } from "../support/folder.js";
import { petServer } from "./pet-server.js";
import {
  compare,
  faultsIn,
  filesIn,
  installed,
  memoized,
  mustRun,
  oasSplit,
  prepare,
  run,
  typeErrors,
} from "./support.js";

const JAR =
  process.env.OPENAPI_GENERATOR_JAR ?? installed("@openapitools/openapi-generator-cli/bin/openapi-generator.jar");
const isShippedJar = process.env.OPENAPI_GENERATOR_JAR === undefined;
const GSON = process.env.GSON_JAR ?? "/usr/share/java/gson.jar";
const FAMILIES = ["shelter", "devices"];
const ALL = ["petstore", "orders", "profile", "envelope", "emptied-parent", ...FAMILIES];
const JAVA = "src/main/java/org/openapitools/client";
const QUICK_START = ["-XX:TieredStopAtLevel=1", "-jar", JAR];
const root = scratchFolder(afterAll);

const check = (words, faultsOf) => compare("openapi-generator", words, faultsOf, { isDocumented: isShippedJar });

const documentFor = memoized(async (fixture, side) => {
  const cwd = await prepare(root, fixture, side);
  // The shipped JAR predates 3.1.
  const text = readFileSync(join(cwd, "api.yaml"), "utf8");
  write(
    join(cwd, "api.yaml"),
    text.replace("openapi: 3.1.0", "openapi: 3.0.3").replace('[string, "null"]', "string, nullable: true"),
  );
  return cwd;
});

const CLIENTS = {
  fetch: ["-g", "typescript-fetch", "-p", "typescriptThreePlus=true"],
  gson: ["-g", "java", "-p", "dateLibrary=java8"],
  jackson: ["-g", "java", "--library", "resttemplate"],
};

const generated = memoized(async (client, fixture, side) => {
  const cwd = await documentFor(fixture, side);
  await mustRun("java", [...QUICK_START, "generate", "-i", "api.yaml", "-o", client, ...CLIENTS[client]], cwd);
  return join(cwd, client);
});

/** Each model's fields and their types, in TypeScript and in Java. */
async function modelsOf(fixture, side) {
  const fields = (files, pattern) =>
    Object.fromEntries(
      Object.entries(files).map(([file, text]) => [
        file.replace(/\..*/, ""),
        Object.fromEntries([...text.matchAll(pattern)].map(({ groups }) => [groups.name, groups.type])),
      ]),
    );
  return [
    fields(
      filesIn(join(await generated("fetch", fixture, side), "models")),
      /^ {4}(?:readonly )?(?<name>\w+)\??: (?<type>.*);$/gm,
    ),
    fields(
      filesIn(join(await generated("gson", fixture, side), JAVA, "model")),
      /^ {2}(?:private|protected) (?<type>[\w<>, ]+) (?<name>\w+)(?: =.*)?;$/gm,
    ),
  ];
}

check("`validate` passes", (side) =>
  faultsIn(ALL, async (fixture) => {
    const { ok, log } = await run(
      "java",
      [...QUICK_START, "validate", "-i", "api.yaml"],
      await documentFor(fixture, side),
    );
    return ok ? [] : [log];
  }),
);

const compileErrors = (fixtures, side) =>
  faultsIn(fixtures, async (fixture) => typeErrors(await generated("fetch", fixture, side), ["index.ts"]));

check("the `typescript-fetch` client compiles, without a discriminator", (side) =>
  compileErrors(
    ALL.filter((fixture) => !FAMILIES.includes(fixture)),
    side,
  ),
);

// The shipped JAR repeats an import for any parent that maps itself and for any x-discriminator-value, whoever wrote it.
test("with a discriminator, all that keeps the client from compiling is a repeated import", async () => {
  const errors = (await compileErrors(FAMILIES, "split")).flatMap((log) => log.trim().split("\n"));
  expect(errors.filter((error) => !/error TS(2300|2440): .*FromJSONTyped'/.test(error))).toEqual([]);
  if (isShippedJar) expect([errors.length > 0, await compileErrors(FAMILIES, "unsplit")]).toEqual([true, []]);
});

// A later generator's models need libraries that only Maven has.
if (isShippedJar) {
  check("the `java` models compile", (side) =>
    faultsIn(ALL, async (fixture) => {
      const cwd = join(await generated("gson", fixture, side), JAVA, "model");
      const models = Object.keys(filesIn(cwd));
      // Java 11 dropped this annotation.
      write(
        join(cwd, "../Generated.java"),
        "package javax.annotation; public @interface Generated { String value(); String date(); }",
      );
      const { ok, log } = await run(
        "javac",
        ["-proc:none", "-d", "../classes", "-cp", GSON + delimiter + JAR, "../Generated.java", ...models],
        cwd,
      );
      return ok ? [] : [log];
    }),
  );
}

for (const [words, model, wanted] of [
  ["a request's model has no `id`", "PetInput", "name password legs"],
  ["a response's model has no `password`", "PetOutput", "id name legs"],
]) {
  check(words, async (side) => {
    const found = (await modelsOf("petstore", side)).map((models) =>
      Object.keys(models[side === "split" ? model : "Pet"]).join(" "),
    );
    return found.filter((fields) => fields !== wanted);
  });
}

check("no model is junk, and no field's type is unknown", (side) =>
  faultsIn(ALL, async (fixture) => {
    const models = (await modelsOf(fixture, side)).flatMap(Object.entries);
    const isJunk = ([name, fields]) =>
      /Inline|UNKNOWN|[OA]n[ey]Of/.test(name) ||
      Object.values(fields).some((type) => /\b(any|object)\b|UNKNOWN/i.test(type));
    return models.filter(isJunk);
  }),
);

check("discriminator values are as on the wire", (side) =>
  faultsIn(
    [
      ["shelter", "Animal", "Cat"],
      ["shelter", "Animal", "Dog"],
      ["devices", "Device", "Lamp"],
    ],
    async ([fixture, parent, value]) => {
      const suffix = side === "split" ? "Output" : "";
      const wanted = [
        ["fetch", `models/${parent}${suffix}.ts`, `=== '${value}'\\) \\{\\s*return ${value}${suffix}FromJSON`],
        ["gson", `${JAVA}/JSON.java`, `put\\("${value}", [\\w.]*${value}${suffix}.class`],
        ["jackson", `${JAVA}/model/${parent}${suffix}.java`, `${value}${suffix}.class, name = "${value}"`],
      ];
      return faultsIn(wanted, async ([client, file, pattern]) => {
        const text = readFileSync(join(await generated(client, fixture, side), file), "utf8");
        return new RegExp(pattern).test(text) ? [] : [`${file} lacks ${pattern}`];
      });
    },
  ),
);

check("the client creates, reads, replaces and patches, with no casts", async (side) => {
  const cwd = await generated("fetch", "petstore", side);
  const [input, patch] = side === "split" ? ["petInput", "petPatch"] : ["pet", "pet"];
  write(
    join(cwd, "drive.ts"),
    `import { Configuration, DefaultApi } from "./index";
    declare const process: { argv: string[] };
    const api = new DefaultApi(new Configuration({ basePath: process.argv[2], fetchApi: fetch }));
    api.createPet({ ${input}: { name: "Rex", password: "a" } }).then(async ({ id }) => {
      const read = await api.getPet({ id });
      const replaced = await api.replacePet({ id, ${input}: { name: "Max", password: "b" } });
      console.log(JSON.stringify([read, replaced, await api.changePet({ id, ${patch}: { legs: 3 } })]));
    });`,
  );
  const errors = await typeErrors(cwd, ["drive.ts"], { outDir: "js" });
  if (errors.length > 0) return errors;
  await oasSplit(
    [
      "schemas",
      join(FIXTURES, "petstore", "input.yaml"),
      "-o",
      "schemas",
      "--read-only",
      "forbid",
      "--write-only",
      "forbid",
    ],
    cwd,
  );
  const server = petServer(join(cwd, "schemas"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { log } = await run(process.execPath, ["js/drive.js", `http://127.0.0.1:${server.address().port}`], cwd);
  server.close();
  const pet = (name, legs) => ({ id: "1", name, legs });
  return log.trim() === JSON.stringify([pet("Rex", 4), pet("Max", 4), pet("Max", 3)]) ? [] : [log];
});
