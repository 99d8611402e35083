// The package's JSX goes through this. It marks each element as the grid's own, so that styles can tell those from what
// the host's renderers draw. See scopeStyles.ts.
import type { ElementType, Key, ReactElement } from "react";
import { jsx as createOne, jsxs as createWithChildren, Fragment } from "react/jsx-runtime";

export { Fragment };

const marked = (type: ElementType, props: object) => (type === Fragment ? props : { ...props, "data-lg": "" });

export const jsx = (type: ElementType, props: object, key?: Key): ReactElement =>
  createOne(type, marked(type, props), key);

export const jsxs = (type: ElementType, props: object, key?: Key): ReactElement =>
  createWithChildren(type, marked(type, props), key);
