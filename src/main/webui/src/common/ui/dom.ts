// Inside <live-grid> the grid is in a shadow root, which hides its elements from the document's own answers.

/** Whether this is a server that renders HTML, where nothing can be measured. */
export const onServer = typeof document === "undefined";

export function focusedElement(): Element | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

/** The innermost target of an event that is heard on the document. */
export const targetOf = (event: Event): EventTarget | null => event.composedPath()[0] ?? null;

/** Where to look for elements by their id or position. */
export function rootOf(element: Element | null): Document | ShadowRoot {
  const root = element?.getRootNode();
  return root instanceof ShadowRoot ? root : document;
}
