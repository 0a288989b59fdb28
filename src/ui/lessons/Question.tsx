import { Icon } from "../panels/Icon.tsx";
import { Prose } from "../panels/Prose.tsx";
import { useAnswers } from "./answers.ts";
import type { Lesson } from "./lesson.ts";

export function Question({ lesson: { id, question, choices } }: { lesson: Lesson }) {
  const answer = useAnswers((answers) => answers[id]);
  const chosen = answer === undefined ? null : choices[answer];
  const right = choices.find(({ isRight }) => isRight);
  return (
    <fieldset className="question">
      <legend>
        <Prose text={question.join(" ")} />
      </legend>
      {choices.map((choice, index) => {
        const isJudged = chosen !== null && (choice === chosen || choice.isRight);
        return (
          <button
            key={choice.text}
            type="button"
            className={isJudged ? (choice.isRight ? "right" : "wrong") : undefined}
            // Not `disabled`, which would take the keyboard's focus away.
            aria-disabled={chosen !== null}
            aria-pressed={choice === chosen}
            onClick={() => chosen === null && useAnswers.setState({ [id]: index })}
          >
            <span className="ordinal" aria-hidden="true">
              {isJudged ? <Icon name={choice.isRight ? "accepted" : "rejected"} /> : String.fromCharCode(65 + index)}
            </span>
            <span>
              <Prose text={choice.text} />
            </span>
          </button>
        );
      })}
      <p className="reply" aria-live="polite">
        {chosen && <strong>{chosen.isRight ? "Right." : "Not quite."}</strong>}{" "}
        {chosen && <Prose text={chosen.reply} />}
        {chosen && !chosen.isRight && (
          <span className="for-screen-readers">
            The answer is: <Prose text={right?.text ?? ""} />
          </span>
        )}
      </p>
    </fieldset>
  );
}
