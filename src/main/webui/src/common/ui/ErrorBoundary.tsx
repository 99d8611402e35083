import { Component, type ReactNode } from "react";
import { Failure } from "./notices.js";

type Props = { onRetry(): void; children: ReactNode };
type State = { failure?: { error: unknown } };

/** Catches an error in rendering, such as a custom renderer's, for which React would unmount the host's whole page. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: { error } };
  }

  private readonly retry = () => {
    this.props.onRetry();
    this.setState({ failure: undefined });
  };

  override render() {
    const { failure } = this.state;
    return failure ? <Failure error={failure.error} retry={this.retry} /> : this.props.children;
  }
}
