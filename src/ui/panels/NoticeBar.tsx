import { notify, useProgram } from "../program.ts";
import { Icon } from "./Icon.tsx";

export function NoticeBar() {
  const notice = useProgram((program) => program.notice);
  if (!notice) return null;
  return (
    <div className={`notice ${notice.tone}`} role="alert">
      <p>{notice.text}</p>
      {notice.action && (
        <button type="button" className="button" onClick={notice.action.run}>
          {notice.action.label}
        </button>
      )}
      <button type="button" className="button quiet" aria-label="Dismiss" onClick={() => notify(null)}>
        <Icon name="close" />
      </button>
    </div>
  );
}
