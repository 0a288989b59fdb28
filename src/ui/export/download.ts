export function download(name: string, content: Blob): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(content);
  anchor.download = name;
  anchor.click();
  // Safari reads the address only once the reader has agreed to the download.
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
