/** A file dropped anywhere on the page is opened. Left to the browser, it would take the page's place. */
export function openDroppedFiles(): void {
  const forFiles = (handle: (files: FileList) => void) => (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    handle(event.dataTransfer.files);
  };
  const showTarget = (isShown: boolean) => document.body.classList.toggle("drop-target", isShown);
  const drop = ([file]: FileList) => {
    showTarget(false);
    if (file) void import("./files.ts").then(({ openFile }) => openFile(file));
  };
  window.addEventListener(
    "dragover",
    forFiles(() => showTarget(true)),
    true,
  );
  window.addEventListener("dragleave", () => showTarget(false), true);
  window.addEventListener("drop", forFiles(drop), true);
}
