import { Component, type ReactNode } from 'react';
import { Failure } from './states.js';

interface Props {
  /** When it changes, the children get another chance. */
  readonly resetKey?: unknown;
  readonly children: ReactNode;
}

interface State {
  readonly error?: Error;
  readonly resetKey?: unknown;
}

/** Keeps a part that cannot be drawn, or whose script cannot be loaded, from blanking the page. */
export class Boundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  static getDerivedStateFromProps({ resetKey }: Props, state: State): State | null {
    return resetKey === state.resetKey ? null : { resetKey, error: undefined };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <Failure error={error} retry={() => location.reload()} /> : this.props.children;
  }
}
