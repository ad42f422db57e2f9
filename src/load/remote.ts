import type { Response } from "undici";
import { decodeLeniently } from "../json/pointer.js";
import { LIMITS, pastLimit } from "../limits.js";
import { reasonOf } from "../support/words.js";
import { readStream } from "./read.js";
import { isRemote } from "./urls.js";

/** `url` is where the redirects ended, and so what the file's own references are relative to. */
export type Download = { bytes: Buffer; url: string } | { code: "remote-failed" | "limit"; trouble: string };

const MOST_REDIRECTS = 20;

export class Downloader {
  /** By origin, so that a file's relative references get them too, and a redirect elsewhere does not. */
  private readonly authorizations = new Map<string, string>();

  /** Takes `user:password@` out of an address, and remembers it. Only the address that it gives is used further. */
  learn(address: string): string {
    const url = new URL(address);
    const credentials = decodeLeniently(`${url.username}:${url.password}`);
    if (credentials !== ":")
      this.authorizations.set(url.origin, `Basic ${Buffer.from(credentials).toString("base64")}`);
    [url.username, url.password] = ["", ""];
    return url.href;
  }

  async download(start: string, seconds: number = LIMITS.remoteTime.most): Promise<Download> {
    const signal = AbortSignal.timeout(seconds * 1000);
    try {
      let url = start;
      for (let redirects = 0; redirects <= MOST_REDIRECTS && isRemote(url); redirects++) {
        const response = await this.request(url, signal);
        if (response.ok && response.body) {
          const bytes = await readStream(response.body, LIMITS.remoteSize.most);
          return bytes ? { bytes, url } : { code: "limit", trouble: pastLimit("remoteSize") };
        }
        await response.body?.cancel();
        const location = response.status >= 300 && response.status < 400 ? response.headers.get("location") : null;
        if (location === null) return { code: "remote-failed", trouble: `The server answered ${response.status}.` };
        url = this.learn(new URL(location, url).href);
      }
      return { code: "remote-failed", trouble: "Its redirects lead to no file." };
    } catch (error) {
      if (signal.aborted) return { code: "limit", trouble: `It timed out. ${pastLimit("remoteTime")}` };
      return { code: "remote-failed", trouble: `The request failed: ${reasonOf((error as Error).cause ?? error)}.` };
    }
  }

  private async request(url: string, signal: AbortSignal): Promise<Response> {
    const authorization = this.authorizations.get(new URL(url).origin);
    const init = { signal, redirect: "manual", headers: authorization ? { authorization } : undefined } as const;
    const proxy = (await import("proxy-from-env")).getProxyForUrl(url);
    if (!proxy) return fetch(url, init) as Promise<Response>;
    // Node's own `fetch` knows no proxies. Most of them tunnel only to port 443, so plain HTTP is forwarded instead.
    const undici = await import("undici");
    return undici.fetch(url, { ...init, dispatcher: new undici.ProxyAgent({ uri: proxy, proxyTunnel: false }) });
  }
}
