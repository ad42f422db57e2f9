// Keeps the page's state in this browser. IndexedDB has room for documents that localStorage has not.
import { createStore, get, set } from "idb-keyval";
import { examples } from "./examples.js";
import type { Project } from "./project.js";

export interface State {
  /** The examples, what was pasted over them, and the files that were opened last, by their titles. */
  projects: Record<string, Project>;
  /** The title of the one that is open. */
  current: string;
  /** The value of each control that is not at its default. */
  choices: Record<string, string>;
}

export const OWN_FILES = "Your files";
export const isExample = (title: string): boolean => Object.hasOwn(examples(), title);

/** After a change to `State`, `loadState` must still read what was stored before. */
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

/** Gives the open example, whose text is no longer ours, a title of its own, and puts a fresh one in its place. */
export function adoptExample(state: State): void {
  const { projects, current } = state;
  const earlier = Object.keys(projects).filter((title) => title.startsWith("Your text")).length;
  state.current = earlier > 0 ? `Your text ${earlier + 1}` : "Your text";
  projects[state.current] = projects[current] as Project;
  projects[current] = examples()[current] as Project;
}

export async function loadState(): Promise<State> {
  try {
    const state = (await get<State>(KEY, store)) ?? freshState();
    // 0.1.0 did not keep which files were edited.
    for (const project of Object.values(state.projects)) {
      if ("isEdited" in project) project.edited ??= Object.keys(project.files);
    }
    return state;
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
