import "./engine.ts";

void import("./views.ts");
