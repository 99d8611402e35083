import { Component, type ReactNode } from "react";
import { Failure } from "./notices.js";

type Props = { onRetry(): void; children: ReactNode };
type State = { failure?: { error: unknown } };

/** Shows an error from drawing, such as a renderer's on an odd value, where React would empty the host's whole page. */
export class Boundary extends Component<Props, State> {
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
