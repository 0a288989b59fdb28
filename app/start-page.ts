import "./engine.ts";

void import("./page.tsx");
