// Files on their way into the page and out of it.
import { element } from "../../../views/pages/dom";
import { part } from "../page/parts";

const DOWNLOAD_MILLISECONDS = 60_000;

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(element("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

/** The input is part of the page, since iOS may ignore one that is not. */
export function askForFiles(multiple: boolean): Promise<File[]> {
  const input = Object.assign(part("files", HTMLInputElement), { multiple, value: "" });
  return new Promise((resolve) => {
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve([]);
    input.click();
  });
}

/** Takes files before the editor inserts them as text, or the browser leaves the page for them. */
export function onDrop(target: Window, receive: (files: File[]) => void): void {
  const claims = (event: DragEvent) => {
    const hasFiles = event.dataTransfer?.types.includes("Files") ?? false;
    if (hasFiles) {
      event.preventDefault();
      event.stopPropagation();
    }
    return hasFiles;
  };
  const drop = (event: DragEvent) =>
    claims(event) && receive([...(event.dataTransfer?.files ?? [])]);
  target.addEventListener("dragover", claims, true);
  target.addEventListener("drop", drop, true);
}
