import { useEffect, useRef } from "react";
import { Icon } from "../panels/Icon.tsx";
import { Logo } from "../panels/Logo.tsx";
import { Prose } from "../panels/Prose.tsx";
import { addressOf, LESSON_LIST } from "./address.ts";
import { useAnswers } from "./answers.ts";
import { LESSONS, TOPICS } from "./catalogue.ts";
import { LessonPage } from "./LessonPage.tsx";
import "./lessons.css";

function LessonList({ unknownId }: { unknownId: string }) {
  const answers = useAnswers();
  return (
    <div className="lesson-list">
      <h1>Lessons</h1>
      <p className="lead">
        Each lesson shows two short programs that barely differ. Read the first, predict the second, and then see why.
      </p>
      {unknownId !== "" && (
        <p className="notice problem" role="alert">
          There is no lesson at this address. Here are all of them.
        </p>
      )}
      {TOPICS.map(({ title, lessons }) => (
        <section key={title}>
          <h2>{title}</h2>
          <ol>
            {lessons.map((lesson) => (
              <li key={lesson.id}>
                <a href={addressOf(lesson.id)}>
                  {answers[lesson.id] === undefined ? (
                    <span className="ordinal">{LESSONS.indexOf(lesson) + 1}</span>
                  ) : (
                    <span className="ordinal done" role="img" aria-label="Answered">
                      <Icon name="accepted" />
                    </span>
                  )}
                  <strong>
                    <Prose text={lesson.title} />
                  </strong>
                  <small>
                    <Prose text={lesson.summary} />
                  </small>
                </a>
              </li>
            ))}
          </ol>
        </section>
      ))}
    </div>
  );
}

/** The lesson with this id, or else the list. It takes the whole page. */
export function Lessons({ id }: { id: string }) {
  const lesson = LESSONS.find((one) => one.id === id);
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    const before = document.title;
    document.title = `${lesson?.title.replaceAll("`", "") ?? "Lessons"} · Borrowline`;
    main.current?.scrollTo(0, 0);
    main.current?.focus();
    return () => {
      document.title = before;
    };
  }, [lesson]);
  return (
    <>
      <header className="lessons-bar">
        <span className="brand">
          <Logo />
          Borrowline
        </span>
        {lesson && (
          <a className="button" href={LESSON_LIST}>
            All lessons
          </a>
        )}
        <button type="button" className="button" onClick={() => window.location.assign("#")}>
          Playground
        </button>
      </header>
      <main ref={main} className="lessons" tabIndex={-1}>
        {lesson ? <LessonPage key={id} lesson={lesson} /> : <LessonList unknownId={id} />}
      </main>
    </>
  );
}
