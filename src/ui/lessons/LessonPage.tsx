import { Prose } from "../panels/Prose.tsx";
import { fragmentOf } from "../share/link.ts";
import { SnippetView } from "../snippet/SnippetView.tsx";
import { addressOf } from "./address.ts";
import { useAnswers } from "./answers.ts";
import { LESSONS, TOPICS } from "./catalogue.ts";
import { type ChangedLine, changedLines } from "./change.ts";
import type { Lesson, Program } from "./lesson.ts";
import { Question } from "./Question.tsx";

function Paragraphs({ texts }: { texts: readonly string[] }) {
  return texts.map((text) => (
    <p key={text}>
      <Prose text={text} />
    </p>
  ));
}

function StepHeading({ number, children }: { number: number; children: string }) {
  return (
    <h2>
      <span className="ordinal">{number}</span> {children}
    </h2>
  );
}

function ChangeSide({ title, lines }: { title: string; lines: readonly ChangedLine[] }) {
  return (
    <div>
      <dt>{title}</dt>
      <dd>
        {lines.length === 0 && "no such line"}
        {lines.map(({ number, parts: [before, differing, after] }) => (
          <code key={number} data-line={number}>
            {before}
            {differing && <mark>{differing}</mark>}
            {after}
          </code>
        ))}
      </dd>
    </div>
  );
}

function ProgramView(props: { program: Program; label: string; change: readonly ChangedLine[]; isHidden?: boolean }) {
  const { program, label, change, isHidden } = props;
  const printed = program.stdout.trimEnd();
  return (
    <div className="lesson-program">
      <SnippetView
        snippet={program}
        label={label}
        markedLines={change.map(({ number }) => number)}
        hidesVerdict={isHidden}
        revealUpTo={isHidden ? 0 : undefined}
        showsLegend={!isHidden}
      >
        {!isHidden && program.verdict === "accepted" && (
          <p className="printed">
            {printed && "Prints"} {printed && <samp>{printed}</samp>}
            {program.outcome === "panicked" && <strong>then panics</strong>}
            {program.outcome === "violation" && (
              <strong>{printed ? "then breaks" : "Its run breaks"} a safety rule</strong>
            )}
          </p>
        )}
        {isHidden ? (
          <p className="veil">The picture and the verdict appear when you have answered.</p>
        ) : (
          <a className="button" href={`#${fragmentOf(program)}`}>
            Open in the playground
          </a>
        )}
      </SnippetView>
    </div>
  );
}

function Neighbour({ lesson, relation }: { lesson: Lesson | undefined; relation: "prev" | "next" }) {
  if (!lesson) return null;
  return (
    <a href={addressOf(lesson.id)} rel={relation}>
      <small>{relation === "prev" ? "Previous" : "Next"}</small>
      <strong>
        <Prose text={lesson.title} />
      </strong>
    </a>
  );
}

export function LessonPage({ lesson }: { lesson: Lesson }) {
  const { first, second } = lesson;
  const isAnswered = useAnswers((answers) => answers[lesson.id] !== undefined);
  const index = LESSONS.indexOf(lesson);
  const [before, after] = [changedLines(first.source, second.source), changedLines(second.source, first.source)];
  return (
    <article className="lesson">
      <p className="place">
        {TOPICS.find(({ lessons }) => lessons.includes(lesson))?.title} · Lesson {index + 1} of {LESSONS.length}
      </p>
      <h1>
        <Prose text={lesson.title} />
      </h1>

      <StepHeading number={1}>Read</StepHeading>
      <Paragraphs texts={lesson.reading} />
      <ProgramView program={first} label="The first program" change={before} />

      <StepHeading number={2}>Predict</StepHeading>
      <dl className="change">
        <ChangeSide title="Before" lines={before} />
        <ChangeSide title="Now" lines={after} />
      </dl>
      <ProgramView program={second} label="The second program" change={after} isHidden={!isAnswered} />
      <Question lesson={lesson} />

      {isAnswered &&
        lesson.explanation.map(({ heading, paragraphs }, position) => (
          <section key={heading} className={heading === "Remember" ? "remember" : undefined}>
            {position === 0 ? <StepHeading number={3}>{heading}</StepHeading> : <h3>{heading}</h3>}
            <Paragraphs texts={paragraphs} />
          </section>
        ))}

      <nav aria-label="Lessons">
        <Neighbour lesson={LESSONS[index - 1]} relation="prev" />
        <Neighbour lesson={LESSONS[index + 1]} relation="next" />
      </nav>
    </article>
  );
}
