import { PresentMenu } from "../classroom/PresentMenu.tsx";
import { LessonsButton } from "../lessons/LessonsButton.tsx";
import { edit, useProgram } from "../program.ts";
import { RunButton } from "../run/RunButton.tsx";
import { ShareButton } from "../share/ShareButton.tsx";
import { EditionPicker } from "./EditionPicker.tsx";
import { Logo } from "./Logo.tsx";
import { OpenMenu } from "./OpenMenu.tsx";
import { Verdict } from "./Verdict.tsx";
import { ViewMenu } from "./ViewMenu.tsx";

export function Toolbar() {
  const edition = useProgram((program) => program.edition);
  return (
    <header className="toolbar">
      <h1>
        <Logo />
        <span>Borrowline</span>
      </h1>
      <LessonsButton />
      <OpenMenu />
      <EditionPicker label="Edition" edition={edition} onChange={(chosen) => edit({ edition: chosen })} />
      <Verdict />
      <ViewMenu />
      <RunButton />
      <PresentMenu />
      <ShareButton />
    </header>
  );
}
