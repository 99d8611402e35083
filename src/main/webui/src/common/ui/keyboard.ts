type Key = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "altKey" | "metaKey">;

/** Ctrl, or Cmd on a Mac. AltGr reports Ctrl and Alt, and types a character. */
export const isCommand = ({ ctrlKey, altKey, metaKey }: Key) => (ctrlKey && !altKey) || metaKey;

/** Whether the key types a character. A question mark lists the keys instead. */
export const isTyping = (event: Key) => [...event.key].length === 1 && !isCommand(event) && !isHelp(event);

export const isHelp = (event: Key) => (event.key === "?" || event.key === "؟") && !isCommand(event);

/** A shortcut's letter. A layout without Latin letters, such as the Arabic one, goes by the key's place. */
export function isLetter({ key, code }: Key, letter: string): boolean {
  return /^[ -~]$/.test(key) ? key.toLowerCase() === letter : code === `Key${letter.toUpperCase()}`;
}

export const takesText = (target: EventTarget | null) =>
  target instanceof HTMLElement &&
  (target.isContentEditable || target.matches("input:not([type=checkbox]), textarea, select"));
