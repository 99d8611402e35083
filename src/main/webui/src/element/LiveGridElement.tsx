import { createRoot, type Root } from "react-dom/client";
import { messageOf } from "../common/collections.js";
import { LiveGrid } from "../grid/LiveGrid.js";
import styles from "../grid/styles.css?inline";
import { ATTRIBUTES, type ElementProperties, PROPERTIES, type PropertyName, readProperty } from "./properties.js";
import { isUnchanged, snapshot } from "./snapshot.js";

/** Vue and Svelte do not set a property again when its object is changed in place, so the objects are looked at. */
const LOOK_MS = 100;

const HOST_STYLES = ":host { display: block; height: 480px } :host([hidden]) { display: none }";

/** Defines <live-grid>, which draws the grid in a shadow root, out of reach of the page's styles. */
export function defineElement(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(HOST_STYLES + styles);

  class LiveGridElement extends HTMLElement {
    static readonly observedAttributes = [...ATTRIBUTES.keys()];

    static {
      for (const name of PROPERTIES) {
        Object.defineProperty(LiveGridElement.prototype, name, {
          get(this: LiveGridElement) {
            return this.#given.get(name);
          },
          set(this: LiveGridElement, value: unknown) {
            this.#set(name, value);
          },
        });
      }
    }

    readonly #shadow = this.attachShadow({ mode: "open" });
    readonly #given = new Map<PropertyName, unknown>();
    /** The copies that were last drawn. One stays the same object for as long as its value does. */
    readonly #drawn = new Map<PropertyName, unknown>();
    #root: Root | undefined;
    #looking: ReturnType<typeof setInterval> | undefined;

    constructor() {
      super();
      this.#shadow.adoptedStyleSheets = [sheet];
    }

    attributeChangedCallback(attribute: string, _old: string | null, text: string | null): void {
      const name = ATTRIBUTES.get(attribute);
      if (name) this.#set(name, text);
    }

    connectedCallback(): void {
      // A property that was set before the script came hides its accessor.
      for (const name of PROPERTIES.filter((name) => Object.hasOwn(this, name))) {
        const value = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        this.#set(name, value);
      }
      if (this.#root) return;
      this.#root = createRoot(this.#shadow);
      this.#looking = setInterval(() => this.#drawIfChanged(), LOOK_MS);
      queueMicrotask(() => this.#draw());
    }

    /** An element that is only moved is connected again at once, and keeps its state. */
    disconnectedCallback(): void {
      queueMicrotask(() => {
        if (this.isConnected) return;
        clearInterval(this.#looking);
        this.#root?.unmount();
        this.#root = undefined;
      });
    }

    #set(name: PropertyName, value: unknown): void {
      this.#given.set(name, value);
      queueMicrotask(() => this.#drawIfChanged());
    }

    #drawIfChanged(): void {
      const changed = [...this.#given].filter(([name, value]) => !isUnchanged(value, this.#drawn.get(name)));
      for (const [name, value] of changed) this.#drawn.set(name, snapshot(value));
      if (changed.length > 0) this.#draw();
    }

    #draw(): void {
      try {
        const read = [...this.#drawn].map(([name, value]) => [name, readProperty(name, value)]);
        const { table, token, ...props }: ElementProperties = Object.fromEntries(read);
        const tell = (type: string, detail: unknown) => this.dispatchEvent(new CustomEvent(type, { detail }));
        this.#root?.render(
          table && (
            <LiveGrid
              // Another token may be another user's, whose rows must replace these.
              key={typeof token === "string" ? token : ""}
              {...props}
              table={table}
              token={typeof token === "string" ? () => token : token}
              className="lg-in-element"
              onStateChange={(state, change) => tell("state-change", { state, change })}
              onSelectionChange={(selection) => tell("selection-change", selection)}
            />
          ),
        );
      } catch (error) {
        this.#root?.render(<p role="alert">{messageOf(error)}</p>);
      }
    }
  }

  customElements.define("live-grid", LiveGridElement);
}
