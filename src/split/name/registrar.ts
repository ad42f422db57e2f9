// Keeps new names from colliding with the document's own, and with each other.
import type { Analysis } from "../../analyze/index.js";
import type { GivenName } from "../../analyze/rules/index.js";
import { type Diagnostic, OasSplitError, type Report } from "../../diagnostics.js";
import { valueAt } from "../../json/pointer.js";
import { asObject } from "../../json/value.js";
import type { Kind } from "../../openapi/grammar.js";
import { NameRegistry } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import { cached } from "../../support/collections.js";

/** Given names that cannot all be used. `fold` reads which schemas each conflict is about. */
export class NameConflictError extends OasSplitError {
  constructor(
    diagnostics: Diagnostic[],
    readonly conflicts: readonly NameConflict[],
  ) {
    super(diagnostics);
  }
}

interface NameConflict {
  message: string;
  schemas: (string | undefined)[];
}

export class Registrar {
  private readonly conflicts: NameConflict[] = [];
  private readonly registries = new Map<Kind, NameRegistry>();
  /** The node whose variant has each new name. */
  private readonly nodesByName = new Map<string, Node>();

  constructor(
    readonly analysis: Analysis,
    private readonly report: Report,
  ) {}

  /** Returns the wanted name, with a number if generators would confuse it with another. */
  claim(wanted: string, node: Node): string {
    const registry = this.registryOf(node.kind);
    const name = registry.claim(wanted);
    const other = name === wanted ? undefined : registry.holderOf(wanted);
    this.nodesByName.set(name, node);
    // A number needs no warning if it only separates variants of the same schema.
    if (other !== undefined && node.name !== undefined && other !== node.name && this.nodesByName.get(other) !== node) {
      const clash = other === wanted ? `${other} exists` : `generators would confuse ${wanted} with ${other}`;
      this.report.add("name-collision", `A variant of ${node.name} is named ${name}, because ${clash}.`, {
        container: node.value,
      });
    }
    return name;
  }

  /** Reserves a name that an author gave. It cannot take a number, so a conflict is an error. */
  reserve({ name, place }: GivenName, node: Node): string {
    const namedBefore = this.nodesByName.get(name);
    const existing = this.analysis.tree.schemas.get(name);
    const alike = this.registryOf(node.kind).holderOf(name);
    const addConflict = (message: string): void => {
      this.conflicts.push({ message, schemas: [namedBefore?.name, node.name, name] });
      this.report.add("bad-rule", message, place);
    };
    if (namedBefore === node) {
      addConflict(`Two variants of ${node.name} differ, and are both given the name ${name}.`);
    } else if (namedBefore) {
      addConflict(`Variants of ${namedBefore.name} and ${node.name} are both given the name ${name}.`);
    } else if (existing && existing !== node) {
      addConflict(`A variant of ${node.name} is given the name ${name}, which another schema has.`);
    } else if (!existing && alike !== undefined && alike !== node.name) {
      this.report.add(
        "name-collision",
        `Generators would confuse ${name}, a variant of ${node.name}, with ${alike}.`,
        place,
      );
    }
    this.nodesByName.set(name, node);
    this.registryOf(node.kind).add(name);
    return name;
  }

  stopOnConflicts(): void {
    if (this.conflicts.length > 0) throw new NameConflictError(this.report.diagnostics, this.conflicts);
  }

  private registryOf(kind: Kind): NameRegistry {
    const { root, grammar } = this.analysis.tree;
    return cached(
      this.registries,
      kind,
      () => new NameRegistry(Object.keys(asObject(valueAt(root.value, grammar.sections.get(kind) ?? [])))),
    );
  }
}
