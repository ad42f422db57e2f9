import type { Path } from "../json/pointer.js";
import { SUBSCHEMAS } from "./keywords.js";

/** A name as generators see it: they drop case and punctuation. */
export function folded(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** A text as a component's name, which OpenAPI 3 restricts to these characters. */
export function componentName(text: string): string {
  const unaccented = text.normalize("NFKD").replace(/\p{M}/gu, "");
  return unaccented.replace(/^[^\w.-]+|[^\w.-]+$/g, "").replace(/[^\w.-]+/g, "_") || "Schema";
}

/** Whoever chose suffixes without a dash may need names of only letters and digits, as AWS API Gateway does. */
export function mayPunctuate(suffixes: Readonly<Record<string, string>>): boolean {
  return Object.values(suffixes).some((suffix) => suffix.includes("-"));
}

/** A name for the value at a path: its last key, or `pet_1` for the second branch of `pet`. */
export function nameFromPath(path: Path): string {
  const [keyword, last] = [path.at(-2), String(path.at(-1))];
  const isIndex = /^\d+$/.test(last) && SUBSCHEMAS.has(String(keyword)) && !SUBSCHEMAS.get(String(keyword))?.isMap;
  return componentName(isIndex ? `${nameFromPath(path.slice(0, -2))}_${last}` : last);
}

/** The names in one section. No new name may look like another one to a generator. */
export class NameRegistry {
  private readonly byFolded = new Map<string, string>();
  private readonly lastNumbers = new Map<string, number>();

  constructor(
    names: Iterable<string>,
    private readonly fold = folded,
  ) {
    for (const name of names) this.add(name);
  }

  add(name: string): void {
    this.byFolded.set(this.fold(name), name);
  }

  /** The name that this one would be confused with. */
  holderOf(name: string): string | undefined {
    return this.byFolded.get(this.fold(name));
  }

  /** Reserves a name, and appends a number if it is taken. */
  claim(wanted: string): string {
    const key = this.fold(wanted);
    if (!this.byFolded.has(key)) {
      this.byFolded.set(key, wanted);
      return wanted;
    }
    let number = (this.lastNumbers.get(wanted) ?? 1) + 1;
    while (this.holderOf(wanted + number) !== undefined) number++;
    this.lastNumbers.set(wanted, number);
    this.add(wanted + number);
    return wanted + number;
  }
}

/** Whether a name has a suffix already, perhaps with a number after it. */
export function endsIn(name: string, suffix: string): boolean {
  return suffix !== "" && name.includes(suffix) && (name.endsWith(suffix) || name.replace(/\d+$/, "").endsWith(suffix));
}

/** `pet_owner` as `PetOwner`, which is how generators name its class. */
export function pascalCased(name: string): string {
  return name.replace(/(?:[^\p{L}\p{N}]+|^)(.?)/gu, (_, first: string) => first.toUpperCase());
}
