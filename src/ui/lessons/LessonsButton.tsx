import { LESSON_LIST } from "./address.ts";

export function LessonsButton() {
  return (
    <button type="button" className="button lessons-button" onClick={() => window.location.assign(LESSON_LIST)}>
      Lessons
    </button>
  );
}
