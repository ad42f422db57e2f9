// Whatever the jobs, no hand-written file that the config reads is changed, and no document is skipped without a word.
import { rmSync, symlinkSync } from "node:fs";
import { posix } from "node:path";
import fc from "fast-check";
import picomatch from "picomatch";
import { expect, test } from "vitest";
import { runs } from "../support/arbitraries.js";
import { api, getAndPost, object, readOnly, text } from "../support/documents.js";
import { folder, snapshot } from "../support/folder.js";

const DOCUMENTS = ["a/api.yaml", "b/api.yaml", "a/api-x.yaml", "api.yaml", "shared/b.yaml"];
const PART = "shared/a.yaml";
const INPUTS = [...DOCUMENTS, "*/api.yaml", "a/*.yaml", "[ab]/*.yaml", "**/api*.yaml", "!b/**"];
const OUTPUTS = [
  "b/",
  "out/",
  "out/{dir}-{name}.yaml",
  "gen/{path}/{name}.yaml",
  "{path}/{name}-x.yaml",
  "shared/{dir}.yaml",
  "link/{name}.yaml",
  "b/api.yaml",
  "o.yaml",
];

const job = fc.record({
  input: fc.uniqueArray(fc.constantFrom(...INPUTS), { minLength: 1, maxLength: 2 }),
  output: fc.constantFrom(...OUTPUTS),
  command: fc.constantFrom(undefined, undefined, undefined, "schemas"),
});

test("seeded plans", async () => {
  const outcomes = { written: 0, refused: 0 };
  const property = fc.asyncProperty(
    fc.array(job, { minLength: 1, maxLength: 3 }),
    fc.subarray(DOCUMENTS),
    fc.constantFrom("all", "one", "typed"),
    async (list, referrers, how) => {
      const documentAt = (path) => {
        const price = referrers.includes(path) ? { $ref: `${posix.relative(posix.dirname(path), PART)}#/Money` } : text;
        return api(getAndPost("Pet"), { Pet: object({ id: readOnly, price }, { description: path }) });
      };
      const jobs = how === "typed" ? [{ ...list[0], command: undefined }] : list;
      const { run, root, path, write } = folder({
        ...Object.fromEntries(DOCUMENTS.map((each) => [each, documentAt(each)])),
        [PART]: { Money: text },
      });
      symlinkSync(path("b"), path("link"), "junction");
      if (how !== "typed")
        write("oas-split.config.yaml", { jobs: Object.fromEntries(jobs.map((each, index) => [`j${index}`, each])) });

      const inputsOf = ({ input }) =>
        DOCUMENTS.filter(
          (each) =>
            input.some((glob) => glob[0] !== "!" && picomatch(glob)(each)) &&
            !(input.includes("!b/**") && each.startsWith("b/")),
        );
      // A path that is spelt out as an output is the user's word that the file may be replaced.
      const documents = jobs.flatMap(inputsOf).filter((each) => !jobs.some(({ output }) => output === each));
      const read = documents.some((each) => referrers.includes(each)) ? [...documents, PART] : documents;
      const args = { all: [], one: ["--job", "j0"], typed: [...jobs[0].input, "-o", jobs[0].output] }[how];
      const before = snapshot(root);

      for (let round = 0; round < 2; round++) {
        const { code, stderr } = await run([...args, "--reporter", "json"]);
        const after = snapshot(root);
        expect(read.filter((each) => after[each] !== before[each])).toEqual([]);
        expect(stderr).not.toContain('"internal"');
        outcomes[code === 0 ? "written" : "refused"]++;
        if (code !== 0) continue;
        const said = JSON.stringify(JSON.parse(stderr).diagnostics).replaceAll("\\\\", "/");
        const outputs = Object.entries(after).flatMap(([name, content]) => (content === before[name] ? [] : content));
        for (const each of inputsOf(jobs[0]).filter((one) => documents.includes(one))) {
          const hasOutput = outputs.some((content) => new RegExp(`description"?: "?${each}`).test(content));
          expect(hasOutput || said.includes(each), each).toBe(true);
        }
      }
      rmSync(root, { recursive: true });
    },
  );
  await fc.assert(property, runs(300));
  expect(Math.min(outcomes.written, outcomes.refused)).toBeGreaterThan(60);
});
