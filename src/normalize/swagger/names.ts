// The components' names. OpenAPI 3 allows fewer characters, and a 2.0 document may have a stray `components` too.
import type { Report } from "../../diagnostics.js";
import { edit, editAt } from "../../json/edit.js";
import { valueAt } from "../../json/pointer.js";
import { asObject, isObject, type Json, type JsonObject } from "../../json/value.js";
import { componentName, NameRegistry } from "../../openapi/names.js";

/** Where 2.0 has its named objects, and what OpenAPI 3 calls each section. */
export const SECTIONS = {
  definitions: "schemas",
  parameters: "parameters",
  responses: "responses",
  securityDefinitions: "securitySchemes",
};

export type Section = keyof typeof SECTIONS;

/** A name that only loses punctuation, such as `Page«Pet»`, still says the same. */
function losesLetters(name: string): boolean {
  return /(?![\0-\x7f])[\p{L}\p{N}]/u.test(name);
}

/** Writes down a name that is about to lose letters. In XML it is also the name of the schema's element. */
export function withNameKept(schema: Json, name: string, isXmlBody: boolean): Json {
  if (!isObject(schema) || !losesLetters(name)) return schema;
  const titled = edit(schema, { title: schema.title ?? name });
  return isXmlBody ? editAt(titled, ["xml"], (xml) => edit(xml, { name: xml.name ?? name })) : titled;
}

export class ComponentNames {
  private readonly registries = new Map<Section, NameRegistry>();
  private readonly changed = new Map<string, string>();
  private readonly originals = new Map<string, string>();

  constructor(root: JsonObject, report: Report) {
    for (const [section, key] of Object.entries(SECTIONS) as [Section, string][]) {
      const existing = asObject(valueAt(root, ["components", key]));
      const container = asObject(root[section]);
      // Sorted, so that the numbers that tell names apart do not depend on the order of the document.
      const all = Object.keys(container).sort();
      const isFit = (name: string): boolean => componentName(name) === name && !Object.hasOwn(existing, name);
      this.registries.set(section, new NameRegistry([...Object.keys(existing), ...all.filter(isFit)]));
      for (const name of all.filter((each) => !isFit(each))) {
        const newName = this.claim(section, name);
        this.changed.set(`${section} ${name}`, newName);
        if (section === "definitions") this.originals.set(newName, name);
        if (!losesLetters(name)) continue;
        const message = `OpenAPI 3 allows only ASCII letters in a name, so ${name} becomes ${newName}.`;
        report.add("lost-in-upgrade", message, { container, key: name });
      }
    }
  }

  claim(section: Section, wanted: string): string {
    return (this.registries.get(section) as NameRegistry).claim(componentName(wanted));
  }

  of(section: Section, name: string): string {
    return this.changed.get(`${section} ${name}`) ?? name;
  }

  originalOf(schema: string): string {
    return this.originals.get(schema) ?? schema;
  }
}
