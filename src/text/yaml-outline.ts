// Spans over js-yaml's events, made only for the parts of a document that someone looks at.
import { COLLECTION_STYLE, EVENT_ID, type Event, getScalarValue, SCALAR_STYLE } from "js-yaml";
import { columnAt, type Entry, type Span } from "./span.js";

type NodeEvent = Extract<Event, { anchorStart: number }>;

const FLOW_FILLER = /(?:[\s,:?]|#[^\n]*)*/y;

export class YamlOutline {
  /** For each node's event, the index of the first event after that node. */
  readonly after: Int32Array;
  /** How many anchors and aliases come before each event. */
  private readonly marksBefore: Int32Array;
  /** For each alias's event, its anchor's. */
  readonly anchorOf = new Map<number, number>();

  constructor(
    readonly text: string,
    readonly events: readonly Event[],
  ) {
    this.after = new Int32Array(events.length);
    this.marksBefore = new Int32Array(events.length + 1);
    const open: number[] = [];
    const anchors = new Map<string, number>();
    let marks = 0;
    for (let index = 0; index < events.length; index++) {
      const event = events[index] as Event;
      if (event.type === EVENT_ID.POP) this.after[open.pop() as number] = index + 1;
      else if (event.type === EVENT_ID.SCALAR || event.type === EVENT_ID.ALIAS) this.after[index] = index + 1;
      else open.push(index);
      if (event.type !== EVENT_ID.POP && event.type !== EVENT_ID.DOCUMENT && event.anchorStart >= 0) {
        const name = text.slice(event.anchorStart, event.anchorEnd);
        if (event.type === EVENT_ID.ALIAS) this.anchorOf.set(index, anchors.get(name) ?? -1);
        else anchors.set(name, index);
        marks++;
      }
      this.marksBefore[index + 1] = marks;
    }
  }

  hasMarks(from: number, to: number): boolean {
    return this.marksBefore[to] !== this.marksBefore[from];
  }
}

export class YamlSpan implements Span {
  readonly event: NodeEvent;
  private members: Entry<this>[] | undefined;

  constructor(
    readonly outline: YamlOutline,
    readonly index: number,
  ) {
    this.event = outline.events[index] as NodeEvent;
  }

  get style(): Span["style"] {
    if (this.event.type === EVENT_ID.SCALAR) return "scalar";
    if (this.event.type === EVENT_ID.ALIAS) return "alias";
    return this.event.style === COLLECTION_STYLE.FLOW ? "flow" : "block";
  }

  get isMapping(): boolean {
    return this.event.type === EVENT_ID.MAPPING;
  }

  get isBlockScalar(): boolean {
    return this.event.type === EVENT_ID.SCALAR && this.event.style >= SCALAR_STYLE.LITERAL_BLOCK;
  }

  /** The quote around a scalar, if it has one. */
  get quote(): string {
    if (this.event.type !== EVENT_ID.SCALAR) return "";
    if (this.event.style === SCALAR_STYLE.SINGLE_QUOTED) return "'";
    return this.event.style === SCALAR_STYLE.DOUBLE_QUOTED ? '"' : "";
  }

  /** The name of its anchor, or of the one that an alias names. */
  get anchor(): string | undefined {
    const { anchorStart, anchorEnd } = this.event;
    return anchorStart < 0 ? undefined : this.outline.text.slice(anchorStart, anchorEnd);
  }

  get hasTag(): boolean {
    return "tagStart" in this.event && this.event.tagStart >= 0;
  }

  /** Whether an anchor or an alias stands on it or in it. */
  get hasMarks(): boolean {
    return this.outline.hasMarks(this.index, this.outline.after[this.index] as number);
  }

  /** Where it starts after its anchor and tag. Negative for a value that is left out. */
  get contentStart(): number {
    if (this.event.type === EVENT_ID.ALIAS) return this.event.anchorStart - 1;
    return this.event.type === EVENT_ID.SCALAR ? this.event.valueStart - this.quote.length : this.event.start;
  }

  get start(): number {
    const { event } = this;
    if (event.anchorStart < 0 && !this.hasTag) return Math.max(-1, this.contentStart);
    const starts = [this.contentStart, event.anchorStart - 1, "tagStart" in event ? event.tagStart : -1];
    return Math.min(...starts.filter((offset) => offset >= 0));
  }

  get end(): number {
    const { event } = this;
    if (event.type === EVENT_ID.ALIAS) return event.anchorEnd;
    if (event.type === EVENT_ID.SCALAR) {
      return Math.max(event.valueEnd + this.quote.length, event.anchorEnd, event.tagEnd);
    }
    const last = this.lastChild?.end ?? event.start + 1;
    // After a value that is left out, its key or dash is the last text.
    const inner = last < 0 ? (this.entries.at(-1) as Entry).keyEnd : last;
    if (this.style === "block" || !this.hasBrackets) return inner;
    FLOW_FILLER.lastIndex = inner;
    FLOW_FILLER.test(this.outline.text);
    return FLOW_FILLER.lastIndex + 1;
  }

  /** False for the pair in `[a: b]`, which is a mapping without braces. */
  get hasBrackets(): boolean {
    return this.outline.text[this.contentStart] === (this.isMapping ? "{" : "[");
  }

  get entries(): Entry<this>[] {
    if (this.isMapping) this.members ??= this.readPairs();
    else this.members ??= this.event.type === EVENT_ID.SEQUENCE ? this.readItems() : [];
    return this.members;
  }

  /** The nodes directly in a collection: a mapping's keys and values in turn. */
  get children(): this[] {
    const { after } = this.outline;
    const children: this[] = [];
    for (let at = this.index + 1; at < (after[this.index] as number) - 1; at = after[at] as number) {
      children.push(new YamlSpan(this.outline, at) as this);
    }
    return children;
  }

  private get lastChild(): YamlSpan | undefined {
    const { after } = this.outline;
    const end = (after[this.index] as number) - 1;
    let at = this.index + 1;
    if (at === end) return undefined;
    while (after[at] !== end) at = after[at] as number;
    return new YamlSpan(this.outline, at);
  }

  private readPairs(): Entry<this>[] {
    const { outline } = this;
    const entries: Entry<this>[] = [];
    for (let at = this.index + 1; at < (outline.after[this.index] as number) - 1; ) {
      const key = new YamlSpan(outline, at);
      const value = new YamlSpan(outline, outline.after[at] as number) as this;
      const name = key.event.type === EVENT_ID.SCALAR ? getScalarValue(outline.text, key.event) : undefined;
      entries.push({ key: name, start: key.start, keyEnd: key.end, value });
      at = outline.after[value.index] as number;
    }
    return entries;
  }

  private readItems(): Entry<this>[] {
    if (this.style === "flow") {
      return this.children.map((value) => ({ key: undefined, start: value.start, keyEnd: value.start, value }));
    }
    // Events do not tell where dashes are. The next one is the first at this column, since items are indented further.
    const { text } = this.outline;
    const nextDash = `\n${" ".repeat(columnAt(text, this.contentStart))}-`;
    let start = -1;
    return this.children.map((value) => {
      start = start < 0 ? this.contentStart : text.indexOf(nextDash, start) + nextDash.length - 1;
      return { key: undefined, start, keyEnd: start + 1, value };
    });
  }
}
