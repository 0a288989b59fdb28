/** The exported picture as files, with the page's fonts inside, so that it looks the same anywhere. */
import proseFont from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url";
import codeFont from "@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2?url";
import type { Snippet } from "../share/snippet.ts";
import { analysisOf } from "../snippet/analysis.ts";
import type { Theme } from "../view.ts";
import { type Picture, svgOf } from "./svg.ts";

const FONTS = { "Inter Variable": proseFont, "JetBrains Mono Variable": codeFont };
const SHARPNESS = 2;
/** What every browser's canvas can hold. */
const LARGEST = { side: 16_384, area: 16_000_000 };

async function fontFace([family, url]: [string, string]): Promise<string> {
  const response = await fetch(url).catch(() => null);
  // The picture names other fonts to fall back on.
  if (!response?.ok) return "";
  const bytes = new Uint8Array(await response.arrayBuffer());
  const data = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `@font-face{font-family:"${family}";font-weight:100 900;src:url(data:font/woff2;base64,${data})}`;
}

async function pictureOf(snippet: Snippet, theme: Theme): Promise<Picture> {
  const [analysis, ...faces] = await Promise.all([analysisOf(snippet), ...Object.entries(FONTS).map(fontFace)]);
  const picture = svgOf(snippet.source, analysis, theme);
  const style = `<style>${faces.join("")}svg{font-variant-ligatures:none;text-rendering:geometricPrecision}</style>`;
  return { ...picture, text: picture.text.replace("</title>", `</title>${style}`) };
}

const asFile = ({ text }: Picture) => new Blob([text], { type: "image/svg+xml" });

export async function svgFile(snippet: Snippet, theme: Theme): Promise<Blob> {
  return asFile(await pictureOf(snippet, theme));
}

export async function pngFile(snippet: Snippet, theme: Theme): Promise<Blob> {
  const picture = await pictureOf(snippet, theme);
  const { width, height } = picture;
  const scale = Math.min(SHARPNESS, LARGEST.side / Math.max(width, height), Math.sqrt(LARGEST.area / (width * height)));
  if (scale < 0.75) throw new Error("this code is too long for a legible PNG, so use SVG");
  const image = new Image();
  image.src = URL.createObjectURL(asFile(picture));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: "image/png" });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
