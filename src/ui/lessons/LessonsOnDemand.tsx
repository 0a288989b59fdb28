import { lazy, Suspense } from "react";

function NotLoaded() {
  return (
    <main>
      <p className="notice problem" role="alert">
        The lessons could not be loaded. Check the connection, and reload the page.
      </p>
    </main>
  );
}

const Lessons = lazy(() =>
  import("./Lessons.tsx").then(
    (module) => ({ default: module.Lessons }),
    () => ({ default: NotLoaded }),
  ),
);

export function LessonsOnDemand({ id }: { id: string }) {
  return (
    <Suspense>
      <Lessons id={id} />
    </Suspense>
  );
}
