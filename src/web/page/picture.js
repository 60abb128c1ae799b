// Shows the picture that the puzzle was read from. It lasts as long as the browser's tab.

import { byId } from "./dom.js";

/** In pixels. A larger copy might not fit in the browser's storage. */
const LONGEST_SIDE = 1000;
const KEY = "picture";

const canvas = byId("picture", HTMLCanvasElement);

/** @param {Blob} [picture] Without one, the last is forgotten. */
export async function showPicture(picture) {
  sessionStorage.removeItem(KEY);
  canvas.hidden = true;
  // The server may have read what this browser cannot show.
  const bitmap = picture && (await createImageBitmap(picture).catch(() => undefined));
  if (!bitmap) return;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
  [canvas.width, canvas.height] = [bitmap.width * scale, bitmap.height * scale];
  const context = canvas.getContext("2d");
  if (!context) return;
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  canvas.hidden = false;
  sessionStorage.setItem(KEY, canvas.toDataURL("image/jpeg"));
}

export async function restorePicture() {
  const [, encoded] = sessionStorage.getItem(KEY)?.split(",") ?? [];
  if (encoded)
    await showPicture(new Blob([Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0))]));
}
