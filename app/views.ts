/** Both views are one script, since each further request slows the start of the worker. */
import { showEmbed } from "./embed.tsx";
import { showPage } from "./page.tsx";

const root = document.getElementById("root");
if (root?.dataset.view === "embed") showEmbed(root);
else if (root) showPage(root);
