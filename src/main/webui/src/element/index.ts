import { enableShadowDOM } from "react-stately/private/flags/flags";
import { onServer } from "../common/ui/dom.js";
import { defineElement } from "./LiveGridElement.js";
import type { ElementProperties } from "./properties.js";

export type LiveGridElement = HTMLElement & ElementProperties;

declare global {
  interface HTMLElementTagNameMap {
    "live-grid": LiveGridElement;
  }
}

// Nuxt and SvelteKit also import this on the server.
if (!onServer && !customElements.get("live-grid")) {
  enableShadowDOM();
  defineElement();
}
