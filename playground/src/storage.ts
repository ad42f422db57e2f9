// Keeps the page's state in this browser. IndexedDB has room for documents that localStorage has not.
import { createStore, get, set } from "idb-keyval";
import { examples } from "./examples.js";
import type { Project } from "./project.js";

export interface State {
  /** The examples, and the files that were opened last, by their titles. */
  projects: Record<string, Project>;
  /** The title of the one that is open. */
  current: string;
  /** The value of each control that is not at its default. */
  choices: Record<string, string>;
}

/** A change to `State` needs a new key, and code that reads the old one. */
const KEY = "state-1";
const store = createStore("oas-split-playground", "state");

/** All tabs share one state, since one would otherwise overwrite another's work. */
const tabs = new BroadcastChannel("oas-split-playground");

export function onSavedInOtherTab(listener: () => void): void {
  tabs.addEventListener("message", listener);
}

export function freshState(): State {
  const projects = examples();
  return { projects, current: Object.keys(projects)[0] as string, choices: {} };
}

export async function loadState(): Promise<State> {
  try {
    return (await get<State>(KEY, store)) ?? freshState();
  } catch {
    return freshState();
  }
}

/** Whether it was saved. A browser may have no room, or may deny all storage. */
export async function saveState(state: State): Promise<boolean> {
  try {
    await set(KEY, state, store);
    tabs.postMessage("saved");
    return true;
  } catch {
    return false;
  }
}
