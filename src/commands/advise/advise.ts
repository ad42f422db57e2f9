// Notes about the tool that runs next.

import type { Analysis } from "../../analyze/index.js";
import type { Report } from "../../diagnostics.js";
import { renamedBodies } from "../../finish/body-names.js";
import { firstToRepair } from "../../finish/repairs/index.js";
import { labelOf, type Node } from "../../openapi/node.js";
import type { Trait } from "../../options/row.js";
import { rowOf, untestedNote } from "../../options/tools.js";
import type { Run } from "../../pipeline.js";
import { indexOutput, type Output } from "../../split/output.js";
import { traitFinders } from "./traits.js";

export function advise(run: Run, report: Report): void {
  const { for: tool } = run.analysis.settings;
  if (tool === undefined) {
    suggestFor(run, report);
    return;
  }
  const untested = untestedNote(tool);
  if (untested) report.add("untested-generator", untested);
  const { settings = {}, limits = {}, hasRowForEach } = rowOf(tool);
  const output = indexOutput(run.document, run.analysis);
  if (hasRowForEach) suggestGenerator(output, run.analysis, report);
  const find = traitFinders(output, run.analysis.settings);

  for (const [code, advice] of [
    ["tool-setting", settings],
    ["tool-limit", limits],
  ] as const) {
    for (const [trait, words] of Object.entries(advice)) {
      const found = find[trait as Trait]();
      if (found)
        report.add(code, `${found.words}: ${words.replace("{setting}", () => found.setting ?? "")}.`, found.place);
    }
  }
}

/** Suggests naming the generator, if its row would change the output. */
function suggestGenerator(output: Output, { settings: { keep }, tree }: Analysis, report: Report): void {
  const suspects: [() => Node | undefined, string][] = [
    [
      () => [...output.hierarchies.byDiscriminator.keys()][0],
      "has a discriminator, which each generator needs in another form",
    ],
    [() => [...renamedBodies(output, tree).keys()][0], "has a renamed body, which renames its argument"],
    [() => firstToRepair(output.tree, keep), "is written in a way on which some generators fail"],
  ];
  for (const [find, words] of suspects) {
    const node = find();
    if (!node) continue;
    const message = `${labelOf(node)} ${words}: name the generator, as in --for openapi-generator:java.`;
    report.add("name-the-tool", message, { container: node.value });
    return;
  }
}

/** Suggests `--for` once, if the output has something that a known tool gets wrong and an option would avoid. */
function suggestFor({ analysis, variants, loosened }: Run, report: Report): void {
  const { settings, hierarchies } = analysis;
  const isRenamed = (schema: Node): boolean => variants.get(schema)?.some(({ name }) => name !== schema.name) ?? false;
  const heads = [...hierarchies.byDiscriminator].flatMap(([head, { members }]) =>
    members.some(isRenamed) ? head : [],
  );

  const suspects: [Node | undefined, string][] = [
    [
      settings.mergeChoices ? undefined : loosened[0],
      "has become an anyOf, from which some generators' clients drop fields",
    ],
    [heads[0], "has a discriminator and renamed schemas, whose discriminator values some generators get wrong"],
    [
      [...variants.keys()].find((schema) => schema.value.enum && isRenamed(schema)),
      "is now several enums, whose constants collide in some generators",
    ],
  ];
  const [schema, words] = suspects.find(([suspect]) => suspect) ?? [];
  if (schema) report.add("name-the-tool", `${labelOf(schema)} ${words}.`, { container: schema.value });
}
