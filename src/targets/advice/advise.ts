// Notes about the tool that runs next.

import type { Analysis } from "../../analyze/index.js";
import { isIdentifierName } from "../../analyze/rules/index.js";
import type { Report } from "../../diagnostics.js";
import type { Index } from "../../openapi/index-document.js";
import type { Node } from "../../openapi/node.js";
import { labelOf } from "../../openapi/node.js";
import type { GeneratorRun } from "../../options/options.js";
import type { Field } from "../../schema/index.js";
import type { Split } from "../../split/split.js";
import { distinct, lazy } from "../../support/collections.js";
import { listOf } from "../../support/words.js";
import { describeGenerator, noProfileNote, pairsIn, profileFor, toolOf } from "../choose.js";
import { Facts } from "../facts.js";
import type { Profile, Setting } from "../profile.js";
import type { Sighting } from "./traits.js";
import * as traitsByName from "./traits.js";

const TRAITS = { ...traitsByName };

export function advise(
  split: Split & { facts?: Facts },
  analysis: Analysis,
  profile: Profile,
  index: Index,
  report: Report,
): void {
  const { for: tool, generators } = analysis.settings;
  if (tool === undefined) {
    suggestFor(split, analysis, report);
    return;
  }
  const ownProfiles = generators.map((each) => profileFor({ for: toolOf(each) ?? tool, generators: [each] }));
  const note = noProfileNote(tool);
  if (ownProfiles.some(({ repairs }) => String(repairs) !== String(profile.repairs))) {
    const all = listOf(distinct(generators.map(describeGenerator)));
    report.add("name-the-tool", `${all} need different repairs, so none are made. Give each an output of its own.`);
  } else if (note) report.add(...note);
  const facts = lazy(() =>
    split.facts?.tree.root.value === split.document
      ? split.facts
      : new Facts(index.of(split.document), analysis, split.variants, profile),
  );
  const sightings = <T>(advice: Record<string, T> = {}): [Sighting, T][] =>
    Object.entries(advice).flatMap(([trait, each]): [Sighting, T][] => {
      const found = TRAITS[trait as keyof typeof TRAITS](facts());
      return found ? [[found, each]] : [];
    });
  for (const [index, { settings }] of (generators.length > 0 ? ownProfiles : [profile]).entries())
    for (const [found, setting] of sightings(settings)) adviseSetting(found, setting, generators[index], report);
  for (const [{ words, place }, limit] of sightings(profile.limits))
    report.add("tool-limit", `${words}: ${limit}.`, place);
  if (generators.length > 0) report.stopOnErrors();
}

/** A setting is a note, unless the generator's config shows that it is there, or that it is missing. */
function adviseSetting(
  found: Sighting,
  setting: Setting | string,
  generator: GeneratorRun | undefined,
  report: Report,
): void {
  if (typeof setting === "string") {
    report.add("tool-setting", `${found.words}: ${setting}.`, found.place);
    return;
  }
  const { key, value = found.value ?? "", losesData } = setting;
  const pairs = setting.value === undefined ? pairsIn(value) : undefined;
  const given = generator?.settings.get(key) ?? (setting.isDefault ? value : undefined);
  if (pairs ? [...pairs.keys()].every((name) => pairsIn(given).has(name)) : String(given) === String(value)) return;
  const message = `${found.words}: ${setting.words.replace("{value}", () => String(value))}.`;
  const data = { setting: { key, value } };
  if (!generator) {
    report.add("tool-setting", message, found.place, data);
    return;
  }
  const line = pairs
    ? `"${key}": ${JSON.stringify(Object.fromEntries(pairs))}`
    : `"${key}": ${value} under additionalProperties`;
  report.add(losesData ? "lossy-setting" : "missing-setting", `${message} Add ${line}.`, generator.place, data);
}

/** Suggests `--for` once, if the output has something that a known tool gets wrong and an option would avoid. */
function suggestFor({ variants, loosened }: Split, analysis: Analysis, report: Report): void {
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
    [
      heads[0],
      "has renamed children, whose class names the generators php and csharp, and java with Gson, may send as discriminator values",
    ],
    [
      settings.stripMarkers === "all"
        ? undefined
        : [...variants.keys()].find((schema) => keepsIdentifier(schema, analysis)),
      "keeps its readOnly identifier in the lists of a PUT or a PATCH, but typescript-fetch and python do not send it",
    ],
  ];
  const found = suspects.flatMap(([schema, words]) =>
    schema ? { schema, words: `${labelOf(schema)} ${words}.` } : [],
  );
  if (found[0])
    report.add("name-the-tool", found.map(({ words }) => words).join(" "), { container: found[0].schema.value });
}

function keepsIdentifier(schema: Node, { shapes, isRow, rules }: Analysis): boolean {
  const shape = shapes.of(schema);
  const isMarked = (field: Field): boolean => rules.sources.fieldMarkers(field).readOnly?.value === true;
  return [...shape.fields.values()].some((field) => isIdentifierName(field.name) && isMarked(field)) && isRow(shape);
}
