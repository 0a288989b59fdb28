import { create } from "zustand";

/** For each lesson answered in this visit, the index of the choice that was made. */
export const useAnswers = create<Readonly<Record<string, number | undefined>>>(() => ({}));
