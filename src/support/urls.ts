export function isRemote(url: string): boolean {
  return /^https?:/i.test(url);
}

export function resolveUrl(reference: string, base: string): string | undefined {
  try {
    return new URL(reference, base).href;
  } catch {
    return undefined;
  }
}

/** A URL as a reference from another. A local one becomes relative, so that no path of this machine is written. */
export function relativeUrl(url: string, base: string): string {
  if (isRemote(url)) return url;
  const [steps, folders] = [url.split("/"), base.split("/").slice(0, -1)];
  const differing = folders.findIndex((folder, index) => folder !== steps[index]);
  const common = differing < 0 ? folders.length : differing;
  return "../".repeat(folders.length - common) + steps.slice(common).join("/");
}
