// From a `$ref` as it was written to the value that it means.

import { decodeLeniently, type Path, parsePointer, parseRef, pointerTo, refTo, valueAt } from "../json/pointer.js";
import { asObject, isObject, own } from "../json/value.js";
import { type Grammar, schemaPath } from "../openapi/grammar.js";
import { cached } from "../support/collections.js";
import { isRemote, resolveUrl } from "../support/urls.js";
import { didYouMean } from "../support/words.js";
import type { File, Files } from "./files.js";
import { Refusal } from "./host.js";
import { baseWithin, Identifiers, type Location } from "./identifiers.js";

/** Where a reference stands. */
export interface Origin {
  file: File;
  base: string;
}

export interface Resolution extends Location {
  /** What the author meant to write, if the reference has a mistake. */
  intended?: string;
}

/** A pointer may pass through other references, which may be circular. */
const MAX_DETOURS = 20;
const FINAL_SLASHES = /(?<=[^/\\])[/\\]+$/;
const STRUCTURED = /\.(json|ya?ml)$/i;

export function keyOf({ file, path }: Location): string {
  return file.id + pointerTo(path);
}

export function originWithin({ file, base, value }: Location): Origin {
  return { file, base: isObject(value) ? baseWithin(value, base) : base };
}

function rootOf(file: File): Location {
  return { file, path: [], value: file.value, base: file.base };
}

function halves(ref: string): [address: string, fragment: string] {
  const hash = ref.indexOf("#");
  return hash < 0 ? [ref, ""] : [ref.slice(0, hash), ref.slice(hash + 1)];
}

/** The URLs that a path may mean: as the specification reads it, then as a file's literal name. */
function urlsOf(address: string, base: string): string[] {
  const slashed = address.replaceAll("\\", "/").replace(/^[A-Za-z]:\//, "file:///$&");
  const literal = isRemote(slashed) || isRemote(base) ? slashed : slashed.replace(/[%?]/g, encodeURIComponent);
  const readings = literal === slashed ? [slashed] : [slashed.replaceAll("?", "%3F"), literal];
  const urls = readings.map((reading) => resolveUrl(reading, base)).filter((url) => url !== undefined);
  // With a slash after its name, a local file would be the base folder of its own references.
  return urls.map((url) => (isRemote(url) ? url : url.replace(FINAL_SLASHES, "")));
}

export class Resolver {
  private readonly identifiers: Identifiers;
  private readonly urls = new Map<string, Map<string, string[]>>();
  private readonly resolutions = new Map<File, Map<string, Resolution | Refusal>>();
  private readonly detoursTaken = new Map<string, Resolution | Refusal>();
  private readonly dataResolutions = new Map<File, Map<string, Location | Refusal | undefined>>();

  constructor(
    private readonly files: Files,
    private readonly grammar: Grammar,
  ) {
    this.identifiers = new Identifiers(files.opened);
  }

  /** Resolves a reference that stands where OpenAPI allows one. */
  resolve(ref: string, origin: Origin): Resolution | Refusal {
    const known = cached(this.resolutions, origin.file, () => new Map());
    const key = origin.base === origin.file.base ? ref : `${origin.base} ${ref}`;
    return cached(known, key, () => this.follow(ref, origin, 0));
  }

  private follow(ref: string, origin: Origin, detours: number): Resolution | Refusal {
    const [address, fragment] = halves(ref);
    const { file, base } = origin;
    // Under an `$id`, references resolve against it. Many authors mean them relative to the file, so that is tried
    // second.
    const identified = base === file.base ? undefined : this.byIdentifier(address, fragment, base, detours);
    if (identified) return identified;
    if (address === "") return this.within(rootOf(file), fragment, detours);
    const absolute = /^[a-z][\w+.-]+:/i.test(address) ? this.byIdentifier(address, fragment, base, detours) : undefined;
    if (absolute) return absolute;
    const opened = this.openFrom(origin, address);
    if (opened instanceof Refusal) {
      return this.byIdentifier(address, fragment, base, detours) ?? this.byName(ref, file) ?? opened;
    }
    const found = this.within(rootOf(opened), fragment, detours);
    const meant = isRemote(opened.url) ? address : address.replace(FINAL_SLASHES, "");
    if (found instanceof Refusal || (meant === address && !found.intended)) return found;
    return { ...found, intended: meant + (found.intended ?? ref.slice(address.length)) };
  }

  /** Resolves a `$ref` inside data. It counts only if it names a local file, or a place in its own file. */
  resolveInData(ref: string, file: File): Location | Refusal | undefined {
    const known = cached(this.dataResolutions, file, () => new Map());
    return cached(known, ref, () => this.followInData(ref, file));
  }

  private followInData(ref: string, file: File): Location | Refusal | undefined {
    const [address, fragment] = halves(ref);
    if (isRemote(address) || (address === "" && !fragment.startsWith("/"))) return undefined;
    const opened =
      address === ""
        ? file
        : this.open(address, file, fragment === "" && !isRemote(file.url) && !STRUCTURED.test(address));
    if (opened instanceof Refusal) return opened.code === "broken-ref" ? undefined : opened;
    const found = this.within(rootOf(opened), fragment, 0);
    return found instanceof Refusal && address === "" ? undefined : found;
  }

  /** Resolves a pointer, such as an `operationRef`, without opening any new file. */
  resolveAmongOpen(ref: string, file: File): Location | undefined {
    const [address, fragment] = halves(ref);
    const opened =
      address === ""
        ? file
        : urlsOf(address, file.url)
            .map((url) => this.files.known(url))
            .find(Boolean);
    const found = opened && this.within(rootOf(opened), fragment, 0);
    return found instanceof Refusal ? undefined : found;
  }

  /** The schema that has this name in the file, or else in the main document. */
  byName(name: string, file: File): Resolution | undefined {
    const path = schemaPath(this.grammar, name);
    const holder = [file, this.files.entry].find(({ value }) => valueAt(value, path) !== undefined);
    const found = this.descend(rootOf(holder ?? this.files.entry), path, MAX_DETOURS - 1);
    return found instanceof Refusal ? undefined : { ...found, intended: refTo(path) };
  }

  /**
   * An `$id` or a `$self` sets the base URL. One that starts with `http` is usually just a name, so local files come
   * first.
   */
  private openFrom({ file, base }: Origin, address: string): File | Refusal {
    if (base === file.url) return this.open(address, file, false);
    const isName = isRemote(base) && !isRemote(file.url);
    const first = this.open(address, file, false, isName ? localTwinOf(base, file) : base);
    if (!(first instanceof Refusal) || (first.code !== "broken-ref" && first.code !== "remote-failed")) return first;
    if (isName && this.identifiers.find(resolveUrl(address, base) ?? "")) return first;
    const second = this.open(address, file, false, isName ? base : file.url);
    // A refusal without a message is a download that is still pending.
    return second instanceof Refusal && second.message !== undefined ? first : second;
  }

  private open(address: string, from: File, asText: boolean, base = from.url): File | Refusal {
    let refusal: Refusal | undefined;
    // The files of one folder often have the same references, and parsing a URL is slow. So the folder is the cache
    // key.
    const isPath = /^[\w.]/.test(address) && !/[?#]/.test(base) && base.startsWith("file:");
    const known = cached(this.urls, isPath ? base.slice(0, base.lastIndexOf("/")) : base, () => new Map());
    for (const url of cached(known, address, () => urlsOf(address, base))) {
      const opened = this.files.open(url, from, asText);
      if (!(opened instanceof Refusal) || opened.code !== "broken-ref") return opened;
      refusal = opened;
    }
    return refusal ?? new Refusal("broken-ref", "It is neither a path nor a URL.");
  }

  private byIdentifier(address: string, fragment: string, base: string, detours: number): Resolution | undefined {
    const resource = this.identifiers.find((address === "" ? base : resolveUrl(address, base)) ?? "");
    const found = resource && this.within(resource, fragment, detours);
    return found instanceof Refusal ? undefined : found;
  }

  private within(start: Location, fragment: string, detours: number): Resolution | Refusal {
    if (fragment === "" || (fragment === "/" && own(start.value, "") === undefined)) return start;
    if (fragment.startsWith("/")) {
      const found = this.descend(start, parseRef(fragment), detours);
      if (found instanceof Refusal && FINAL_SLASHES.test(fragment)) {
        const trimmed = fragment.replace(FINAL_SLASHES, "");
        const meant = this.within(start, trimmed, detours);
        return meant instanceof Refusal ? meant : { ...meant, intended: `#${trimmed}` };
      }
      if (!(found instanceof Refusal) || !fragment.includes("%")) return found;
      // Authors also write `%2F` for a slash in a key, and leave a key's own `%` as it is.
      const others = [parsePointer(fragment).map(decodeLeniently), parsePointer(fragment)];
      return (
        others.map((path) => this.descend(start, path, detours)).find((other) => !(other instanceof Refusal)) ?? found
      );
    }
    const anchored = this.identifiers.find(`${originWithin(start).base}#${decodeLeniently(fragment)}`);
    if (anchored) return anchored;
    const withSlash = this.descend(start, parseRef(`/${fragment}`), detours);
    return withSlash instanceof Refusal ? withSlash : { ...withSlash, intended: `#/${fragment}` };
  }

  private descend(start: Location, path: Path, detours: number): Location | Refusal {
    let here = start;
    for (const [index, key] of path.entries()) {
      const value = own(here.value, key);
      if (value !== undefined) {
        here = { file: here.file, path: [...here.path, key], value, base: originWithin(here).base };
        continue;
      }
      const ref = own(here.value, "$ref");
      if (typeof ref !== "string" || detours >= MAX_DETOURS) return nothingAt(here, String(key));
      const origin = originWithin(here);
      // A pointer is read in several ways, so without the cache each further detour would multiply the work.
      const through = cached(this.detoursTaken, `${detours} ${keyOf(here)}`, () =>
        this.follow(ref, origin, detours + 1),
      );
      return through instanceof Refusal ? through : this.descend(through, path.slice(index), detours + 1);
    }
    return here;
  }
}

/** Maps a URL near a file's `$self` to the matching path near the file on disk. */
function localTwinOf(url: string, file: File): string {
  const folder = file.base.replace(/[^/]*$/, "");
  return (url.startsWith(folder) && resolveUrl(url.slice(folder.length), file.url)) || file.url;
}

function nothingAt({ file, path, value }: Location, key: string): Refusal {
  const where = path.length > 0 ? `under #${pointerTo(path)}` : `in ${file.name}`;
  return new Refusal(
    "broken-ref",
    () => `There is no "${key}" ${where}.${didYouMean(key, Object.keys(asObject(value)), 1 + key.length / 3)}`,
  );
}
