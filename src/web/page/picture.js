// The picture that a puzzle was read from. It is too large for the address, so the tab keeps it.

/** @import {Game} from "./game.js" */
import { byId, element } from "./dom.js";

/** In pixels. A larger copy might not fit in the browser's storage. */
const LONGEST_SIDE = 1000;
const PICTURE_KEY = "picture";
const PUZZLE_KEY = "puzzle of the picture";

const canvas = byId("picture", HTMLCanvasElement);
/** @type {string | undefined} */
let shown;

/** A small copy as a JPEG in base 64. The server may read what this browser cannot. @param {Blob} file */
export async function shrunk(file) {
  const bitmap = await createImageBitmap(file).catch(() => undefined);
  if (!bitmap) return undefined;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
  const copy = element("canvas", { width: bitmap.width * scale, height: bitmap.height * scale });
  draw(bitmap, copy);
  return copy.toDataURL("image/jpeg").split(",")[1];
}

/** @param {Game} game */
export async function updatePicture({ picture, puzzle }) {
  canvas.hidden = !picture;
  if (!picture) return;
  sessionStorage.setItem(PUZZLE_KEY, JSON.stringify(puzzle));
  if (picture === shown) return;
  shown = picture;
  sessionStorage.setItem(PICTURE_KEY, picture);
  const bytes = Uint8Array.from(atob(picture), (byte) => byte.charCodeAt(0));
  const bitmap = await createImageBitmap(new Blob([bytes]));
  if (picture !== shown) return;
  [canvas.width, canvas.height] = [bitmap.width, bitmap.height];
  draw(bitmap, canvas);
}

/** The picture that this tab has kept, if it is of this puzzle. @param {string} puzzleText */
export function keptPicture(puzzleText) {
  if (sessionStorage.getItem(PUZZLE_KEY) !== puzzleText) return undefined;
  return sessionStorage.getItem(PICTURE_KEY) ?? undefined;
}

/** @param {ImageBitmap} bitmap @param {HTMLCanvasElement} target */
function draw(bitmap, target) {
  const context = target.getContext("2d");
  if (!context) return;
  context.fillStyle = "white";
  context.fillRect(0, 0, target.width, target.height);
  context.drawImage(bitmap, 0, 0, target.width, target.height);
}
