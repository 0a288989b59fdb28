import { type HierarchyPointNode, hierarchy, tree } from "d3-hierarchy";
import { path } from "d3-path";
import type { ChainNode, ChainState } from "../../engine/index.ts";
import { Prose } from "../panels/Prose.tsx";
import { shorten } from "../timeline/text.ts";
import { IS_NARROW } from "../view.ts";
import { leadsTo } from "./pointing.ts";

const CARD = { width: 246, height: 78 };
const GAP = { across: 114, down: 10 };

const STATES: Record<ChainState, string> = {
  usable: "✓ usable",
  readOnly: "read only",
  suspended: "lent out",
  ended: "✗ unusable",
};

type Placed = HierarchyPointNode<ChainNode>;

const keyOf = (node: Placed) =>
  node
    .ancestors()
    .map(({ data }) => `${data.span.startLine}:${data.span.startColumn}`)
    .join();

function Link({ node, top }: { node: Placed; top: number }) {
  const { parent, data } = node;
  if (!parent || !data.borrow) return null;
  const [x0, y0] = [parent.y + CARD.width, parent.x - top + CARD.height / 2];
  const [x1, y1] = [node.y, node.x - top + CARD.height / 2];
  const line = path();
  line.moveTo(x0, y0);
  line.bezierCurveTo(x0 + 12, y0, x0 + 4, y1, x0 + 18, y1);
  line.lineTo(x1, y1);
  return (
    <g className={data.borrow.mutable ? "mutable" : "shared"}>
      <path d={line.toString()} strokeDasharray={data.borrow.isImplicit ? "4 3" : undefined} />
      <text x={x1 - 8} y={y1 - 7}>
        {shorten(data.borrow.text, 13)}
      </text>
    </g>
  );
}

function Card({ node: { data, parent, depth, x, y }, top }: { node: Placed; top: number }) {
  const { name, type, span, borrow, state, reason } = data;
  const origin = borrow && parent ? `${borrow.text}, from ${parent.data.name ?? "a temporary"}` : "root";
  return (
    <li
      style={
        IS_NARROW ? { marginLeft: Math.min(depth, 6) * 16 } : { position: "absolute", left: y, top: x - top, ...CARD }
      }
    >
      <button
        type="button"
        className={borrow ? (borrow.mutable ? "mutable" : "shared") : undefined}
        data-chain-node={name}
        data-state={state}
        title={`${name ?? "temporary"}: ${type} (${origin})`}
        {...leadsTo(span, ...(borrow ? [borrow.span] : []))}
      >
        <code>
          {name ?? "temporary"}
          <span>: {type}</span>
        </code>
        <strong>{STATES[state]}</strong>
        <small>
          <Prose text={IS_NARROW && borrow ? `\`${borrow.text}\`: ${reason}` : reason} />
        </small>
      </button>
    </li>
  );
}

/** The owner stands on the left and each reborrow to the right of its parent, as on the timeline. A phone indents them. */
export function ChainTree({ root }: { root: ChainNode }) {
  const layout = tree<ChainNode>()
    .nodeSize([CARD.height + GAP.down, CARD.width + GAP.across])
    .separation(() => 1);
  const nodes: Placed[] = [];
  layout(hierarchy(root)).eachBefore((node) => nodes.push(node));
  const top = Math.min(...nodes.map(({ x }) => x));
  const size = {
    width: Math.max(...nodes.map(({ y }) => y)) + CARD.width,
    height: Math.max(...nodes.map(({ x }) => x)) - top + CARD.height,
  };
  return (
    <div className="chain-tree" style={IS_NARROW ? undefined : size}>
      {!IS_NARROW && (
        <svg {...size} aria-hidden="true">
          {nodes.map((node) => (
            <Link key={keyOf(node)} node={node} top={top} />
          ))}
        </svg>
      )}
      <ul aria-label={`What borrows from ${root.name ?? "a temporary"}`}>
        {nodes.map((node) => (
          <Card key={keyOf(node)} node={node} top={top} />
        ))}
      </ul>
    </div>
  );
}
