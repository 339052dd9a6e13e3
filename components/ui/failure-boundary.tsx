import { Component, type ReactNode } from 'react';

interface FailureBoundaryProps {
  readonly instead: ReactNode;
  readonly children: ReactNode;
}

/** One part that fails to load or to draw must not take the page, and the edits on it, along. */
export class FailureBoundary extends Component<FailureBoundaryProps, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    return this.state.failed ? this.props.instead : this.props.children;
  }
}
