import "./engine.ts";

void import("./embed.tsx");
