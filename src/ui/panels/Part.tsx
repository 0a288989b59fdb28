import { Component, type ReactNode, Suspense } from "react";

export const PART_FAILED = "This part of the page could not be shown. Check the connection, and reload.";

interface Props {
  readonly children: ReactNode;
  readonly whileLoading?: ReactNode;
  readonly ifFailed?: ReactNode;
}

/** Something that may load late, or fail to load or to draw. Without this, React would empty the whole page. */
export class Part extends Component<Props> {
  state = { hasFailed: false };

  static getDerivedStateFromError = () => ({ hasFailed: true });

  render() {
    const { children, whileLoading, ifFailed } = this.props;
    if (!this.state.hasFailed) return <Suspense fallback={whileLoading}>{children}</Suspense>;
    if (ifFailed !== undefined) return ifFailed;
    return (
      <p className="notice problem" role="alert">
        {PART_FAILED}
      </p>
    );
  }
}
