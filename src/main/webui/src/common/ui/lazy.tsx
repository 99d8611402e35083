import { type ComponentType, useEffect, useState } from "react";
import { useLatest } from "./hooks.js";
import { useUi } from "./UiRoot.js";

/**
 * A component whose code is fetched when it is first shown. React's own `lazy` holds content back for 300 ms after a
 * fallback, and takes the whole grid down if the network fails.
 */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined;
  // biome-ignore lint/correctness/noComponentHookFactories: it is called once, at the top of a module
  return function Lazy(props: Props) {
    const ui = useLatest(useUi());
    const [Component, setComponent] = useState(() => loaded);
    useEffect(() => {
      const show = (component: ComponentType<Props>) => {
        loaded = component;
        setComponent(() => component);
      };
      if (!Component) load().then(show, () => ui.current.fail(ui.current.t("codeNotLoaded")));
    }, [Component, ui]);
    return Component ? <Component {...props} /> : null;
  };
}
