// The server's API. docs/serving.md describes it.

/** @import {Cell, CellValue, Grid, Marks} from "./grid.js" */

/**
 * @typedef {object} Puzzle What the server reads back.
 * @property {Grid} puzzle
 * @property {number[]} box
 * @property {Cell[]} [grids]
 * @property {string} [title]
 * @property {Marks} [candidates]
 * @property {(number | null)[][]} [regions]
 * @property {Record<string, unknown[] | boolean>} [rules]
 */
/** @typedef {{variables: number, rows: number}} Size */
/**
 * @typedef {{model: Size, presolved: Size | null, formulation: string | null,
 *   formulated: Size | null, decided_by: string | null, nodes: number | null,
 *   iterations: number | null, branches: number, conflicts: number, seconds: number}} Stats
 */
/** @typedef {{value: number | null, optimal: boolean, bound: number | null}} Optimum */
/**
 * @typedef {{technique: string, pattern: string | null, reason: string, chain: string[],
 *   place: CellValue[], remove: CellValue[], candidates: CellValue[],
 *   cells: (Cell & {marks: number[]})[], groups: {name: string, cells: Cell[]}[]}} Step
 */
/**
 * @typedef {{variables: ({name: string} & Partial<CellValue>)[], constraints: {name: string,
 *   kind: string, terms: Record<string, number>, relation: string, bound: number}[]}} Model
 */
/** @typedef {{try: string, box?: number[]}} Advice */
/**
 * @typedef {Puzzle & {status?: string, message?: string | null, warnings?: string[],
 *   advice?: Advice, entries?: Grid, stats?: Stats, objective?: Optimum | null,
 *   picture?: {doubtful: Cell[], corrected: Cell[]}, difficulty?: string | null,
 *   rating?: number | null, line?: number | null, excerpt?: string | null}} Report The keys that any command may have.
 */
/** @typedef {Record<string, string | number | boolean | string[] | undefined>} Flags */

/** The server's reason for giving no answer. */
export class Refusal extends Error {
  /** @param {{message: string, line?: number | null, excerpt?: string | null}} reason */
  constructor({ message, line, excerpt }) {
    super(message);
    this.line = line ?? undefined;
    this.excerpt = excerpt ?? undefined;
  }
}

/** @param {string} path @param {RequestInit} options */
export async function request(path, options) {
  const response = await fetch(path, options).catch((error) => {
    if (options.signal?.aborted) throw error;
    throw new Refusal({ message: "the server does not answer; see that it is still running" });
  });
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

/** @param {string} command @param {Flags} flags @param {BodyInit} body @param {AbortSignal} signal */
function post(command, flags, body, signal) {
  const query = new URLSearchParams();
  for (const [name, values] of Object.entries(flags)) {
    for (const value of [values].flat()) if (value) query.append(name, String(value));
  }
  return request(`api/${command}?${query}`, { method: "POST", body, signal });
}

/**
 * A report for each puzzle. The caller's type says which command's keys it expects.
 * @template {Report} [R=Report]
 * @param {Parameters<typeof post>} call
 * @returns {Promise<R[]>}
 */
export async function reports(...call) {
  const text = await (await post(...call)).text();
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** The puzzle's model. @param {Flags} flags @param {Puzzle} puzzle @param {AbortSignal} signal @returns {Promise<Model>} */
export async function modelOf(flags, puzzle, signal) {
  const body = JSON.stringify(puzzle);
  const model = await (await post("export", { ...flags, format: "json" }, body, signal)).json();
  if (model.status) throw new Refusal(model);
  return model;
}

/** A file to show or to save. @param {Parameters<typeof post>} call */
export async function file(...call) {
  const response = await post(...call);
  // A file that could not be written in time comes as a report that says so.
  if (response.headers.get("content-type") === "application/json")
    throw new Refusal(await response.json());
  return response.blob();
}

/** @param {Report} report @returns {Puzzle} */
export function puzzleOf({ puzzle, box, grids, title, candidates, regions, rules }) {
  return { puzzle, box, grids, title, candidates, regions, rules };
}
