import { create } from "zustand";

export const useHints = create<{ readonly areShown: boolean }>(() => ({ areShown: false }));

export function HintsToggle() {
  const areShown = useHints((hints) => hints.areShown);
  return (
    <label className="hints-toggle" title="Write what the compiler adds into the code">
      <input type="checkbox" checked={areShown} onChange={() => useHints.setState({ areShown: !areShown })} />
      Hints in the code
    </label>
  );
}
