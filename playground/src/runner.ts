// Gives the worker one job at a time. The edits that are made in the meantime become one more job.
import type { Job, Reply, Request } from "./protocol.js";

export class Runner {
  private readonly worker = new Worker(URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" })));
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private latest: Job | undefined;

  /** `onReply` gets only the replies to the latest job. */
  constructor(onReply: (reply: Reply, job: Job) => void, onFailure: () => void) {
    this.worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      const isCurrent = data.kind === "fields" ? !this.running && !this.waiting : this.running === this.latest;
      if (data.kind === "done") this.running = undefined;
      if (isCurrent && this.latest) onReply(data, this.latest);
      this.startIfDue();
    });
    // The worker catches its jobs' errors, so this means that it could not start, as in an old browser.
    this.worker.addEventListener("error", onFailure);
  }

  run(job: Job, delay: number): void {
    this.waiting = job;
    this.latest = job;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.startIfDue();
    }, delay);
  }

  askForFields(schema: string): void {
    this.worker.postMessage({ schema } satisfies Request);
  }

  private startIfDue(): void {
    if (this.running || !this.waiting || this.timer !== undefined) return;
    [this.running, this.waiting] = [this.waiting, undefined];
    this.worker.postMessage({ job: this.running } satisfies Request);
  }
}
