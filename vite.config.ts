import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { eagerFunctions } from "./scripts/build/eager-functions.ts";
import { plainStrings } from "./scripts/build/plain-strings.ts";
import { rustSources } from "./scripts/build/rust-sources.ts";
import { slimFonts } from "./scripts/build/slim-fonts.ts";
import { slimMonaco } from "./scripts/build/slim-monaco.ts";
import { stylesInScripts } from "./scripts/build/styles-in-scripts.ts";

/** Only the site's own files. Monaco writes style elements and attributes, which is the one exception. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
};

const offline = VitePWA({
  // src/ui/share/offline.ts registers the service worker, after the first picture.
  injectRegister: false,
  manifest: {
    name: "Borrowline",
    short_name: "Borrowline",
    theme_color: "#1d2330",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  workbox: {
    // The fonts of other scripts are left to the browser's own cache.
    globPatterns: ["**/*.{html,js,css,ttf}", "**/*-latin-wght-*.woff2"],
    // None of the editor's features that the page uses starts Monaco's own worker.
    globIgnores: ["**/editor.worker-*.js"],
    maximumFileSizeToCacheInBytes: 10_000_000,
    ignoreURLParametersMatching: [/./],
    navigateFallback: null,
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
});

export default defineConfig({
  base: "./",
  plugins: [rustSources(), slimMonaco(), slimFonts(), stylesInScripts(), react(), contentSecurityPolicy, offline],
  worker: {
    format: "es",
    plugins: () => [rustSources(), eagerFunctions(), plainStrings()],
    // One character beyond Latin-1 would double the script in memory, and slow its parsing.
    rolldownOptions: { output: { charset: "ascii", comments: false } },
  },
  build: {
    outDir: "dist/site",
    target: "es2023",
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: ["index.html", "embed.html"],
      // The page takes a few small helpers from the engine's index, which must not bring the engine along.
      treeshake: { moduleSideEffects: (id) => !id.includes("/src/engine/") },
    },
    // Monaco is one large chunk, which loads after the first picture.
    chunkSizeWarningLimit: 4000,
  },
});
