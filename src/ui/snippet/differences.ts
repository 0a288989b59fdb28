/** Past this many pairs of lines, everything between the common start and end counts as different. */
const MOST_PAIRS = 1_000_000;

/** For each of two sources, the numbers of the lines that the other lacks. Indentation and blank lines do not count. */
export function differingLines(first: string, second: string): [number[], number[]] {
  const [a, b] = [first, second].map((source) =>
    source
      .split("\n")
      .map((text, index) => ({ text: text.trim(), line: index + 1 }))
      .filter(({ text }) => text !== ""),
  );
  while (a.length > 0 && a.at(-1)?.text === b.at(-1)?.text) for (const lines of [a, b]) lines.pop();
  const start = a.findIndex(({ text }, index) => text !== b[index]?.text);
  const [left, right] = [a, b].map((lines) => lines.slice(start < 0 ? a.length : start));

  const only: [number[], number[]] = [[], []];
  let [i, j] = [0, 0];
  if (left.length * right.length <= MOST_PAIRS) {
    // common[i][j] is the length of the longest sequence that left[i..] and right[j..] share.
    const common = Array.from({ length: left.length + 1 }, () => new Uint16Array(right.length + 1));
    for (let x = left.length - 1; x >= 0; x--) {
      for (let y = right.length - 1; y >= 0; y--) {
        common[x][y] =
          left[x].text === right[y].text ? common[x + 1][y + 1] + 1 : Math.max(common[x + 1][y], common[x][y + 1]);
      }
    }
    while (i < left.length && j < right.length) {
      if (left[i].text === right[j].text) [i, j] = [i + 1, j + 1];
      else if (common[i + 1][j] >= common[i][j + 1]) only[0].push(left[i++].line);
      else only[1].push(right[j++].line);
    }
  }
  return [
    only[0].concat(left.slice(i).map(({ line }) => line)),
    only[1].concat(right.slice(j).map(({ line }) => line)),
  ];
}
