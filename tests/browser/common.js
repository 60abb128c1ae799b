// Puzzles and steps that several files of tests share.

/** @import {Page} from "playwright-core" */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import lzString from "lz-string";
import { countWorkers, heading, mode, press } from "./harness.js";

export const WIKIPEDIA =
  "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";
export const INKALA =
  "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";
export const SOLVED =
  "534678912672195348198342567859761423426853791713924856961537284287419635345286179";

/** The browser logs every refusal, and a page cannot stop it. */
export const REFUSAL = /status of 400/;

/**
 * The photo with a 6 printed over a 5 in its empty middle cell. Both are copied from other cells.
 * @param {Page} page @param {Buffer} photo
 */
export async function smudged(page, photo) {
  const address = await page.evaluate(
    async (bytes) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const { width, height } = bitmap;
      const canvas = Object.assign(document.createElement("canvas"), { width, height });
      const context = canvas.getContext("2d");
      if (!context) throw new Error("no canvas");
      context.drawImage(bitmap, 0, 0);
      context.drawImage(bitmap, 271, 103, 24, 30, 225, 233, 24, 30);
      context.globalAlpha = 0.58;
      context.drawImage(bitmap, 227, 190, 24, 30, 225, 233, 24, 30);
      return canvas.toDataURL();
    },
    [...photo],
  );
  return Buffer.from(address.split(",")[1], "base64");
}

/** @param {Page} page */
export async function loadWikipedia(page) {
  await page.getByLabel("Examples").selectOption("wikipedia.txt");
  await heading(page, "30 clues");
}

/** @param {Page} page @param {string} cell @param {number} value */
export async function tap(page, cell, value) {
  await page.locator(`#${cell}`).click();
  await press(page, String(value));
}

/** @param {() => boolean} holds */
export async function until(holds) {
  for (let tries = 0; tries < 200 && !holds(); tries += 1) await sleep(100);
  assert.ok(holds(), String(holds));
}

/** A 6×6 killer with no clues: its cages are dominoes, summed from one solution. */
export function killerLink() {
  const rows = ["123456", "456123", "231564", "564231", "312645", "645312"];
  const cages = ["aabbcc", "deefgg", "dhhfij", "kkllij", "mnnopp", "mqqorr"];
  const cells = rows.flatMap((row, y) =>
    Array.from(row, (value, x) => ({
      name: `R${y + 1}C${x + 1}`,
      value: Number(value),
      cage: cages[y][x],
    })),
  );
  const killercage = [...new Set(cages.join(""))].map((cage) => {
    const own = cells.filter((cell) => cell.cage === cage);
    return {
      cells: own.map(({ name }) => name),
      value: String(own.reduce((sum, { value }) => sum + value, 0)),
    };
  });
  const grid = rows.map((row) => Array.from(row, () => ({})));
  const packed = lzString.compressToBase64(
    JSON.stringify({ size: 6, title: "Dominoes", grid, killercage }),
  );
  return { link: `https://www.f-puzzles.com/?load=${packed}`, killercage };
}

/** @param {string} name */
export function example(name) {
  return readFileSync(new URL(`../../puzzles/${name}`, import.meta.url));
}

/** @param {Page} page @param {string} name @param {Buffer} buffer */
export function openFile(page, name, buffer) {
  return page.locator("#open-file").setInputFiles({ name, mimeType: "", buffer });
}

/** @param {Page} page @param {number} size */
export async function emptyGrid(page, size) {
  await page.getByLabel("Size").selectOption(String(size));
  await press(page, "Empty grid");
  await heading(page, "An empty grid");
}

/** Starts a solve that only cancelling ends. @param {Page} page @param {string} engine */
export async function startLongSolve(page, engine) {
  await emptyGrid(page, 25);
  await mode(page, "Model");
  await page.getByLabel("Engine").selectOption(engine);
  await page.getByLabel("Objective").fill("diagonal + 2*antidiagonal - row1");
  await press(page, "Solve");
  await page.getByRole("progressbar", { name: "Solving…" }).waitFor();
  await until(() => countWorkers() === 1);
}

/** @param {Page} page */
export async function cancelSolve(page) {
  await press(page, "Cancel");
  await heading(page, "Cancelled");
  await until(() => countWorkers() === 0);
}

/** The text of the file that a button saves. @param {Page} page @param {string} label */
export async function saved(page, label) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, label)]);
  return readFileSync(await file.path(), "utf8");
}

/** Waits for these words in the result. @param {Page} page @param {string | RegExp} hasText */
export function says(page, hasText) {
  return page.locator("#result", { hasText }).waitFor();
}
