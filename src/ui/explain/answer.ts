import { useEffect, useMemo, useState } from "react";
import { latestOnly } from "../analysis/scheduler.ts";

/** The answer to the newest question that has one, or undefined before the first. `ask` must keep its identity. */
export function useAnswer<Answer>(ask: () => Promise<Answer>): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const request = useMemo(() => latestOnly(async (job: () => Promise<Answer>) => setAnswer(await job())), []);
  useEffect(() => request(ask), [request, ask]);
  return answer;
}
