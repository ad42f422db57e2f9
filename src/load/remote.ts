import { LIMITS, pastLimit } from "../limits.js";
import { reasonOf } from "../support/words.js";
import { readStream } from "./read.js";

/** `url` is where the redirects ended, and so what the file's own references are relative to. */
export type Download = { bytes: Buffer; url: string } | { code: "remote-failed" | "limit"; trouble: string };

export function isRemote(url: string): boolean {
  return /^https?:/i.test(url);
}

export async function download(url: string, seconds: number = LIMITS.remoteTime.most): Promise<Download> {
  const signal = AbortSignal.timeout(seconds * 1000);
  try {
    const response = await fetch(url, { signal });
    if (!response.ok || !response.body) {
      await response.body?.cancel();
      return { code: "remote-failed", trouble: `The server answered ${response.status}.` };
    }
    const bytes = await readStream(response.body, LIMITS.remoteSize.most);
    return bytes ? { bytes, url: response.url } : { code: "limit", trouble: pastLimit("remoteSize") };
  } catch (error) {
    if (signal.aborted) return { code: "limit", trouble: `It timed out. ${pastLimit("remoteTime")}` };
    return { code: "remote-failed", trouble: `The request failed: ${reasonOf((error as Error).cause ?? error)}.` };
  }
}
