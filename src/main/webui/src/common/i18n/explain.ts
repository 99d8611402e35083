import { LivegridError } from "../../client/index.js";
import { messageOf } from "../collections.js";
import { en, type Strings } from "./en.js";
import type { Translator } from "./translate.js";

/** For these codes the server's detail is kept, since it names the line, field or limit. */
const NEEDS_DETAIL = ["invalid-request", "invalid-expression", "invalid-file", "limit-exceeded", "database-error"];

/** The column that a refused write is about. */
export function columnOf(error: unknown): string | undefined {
  if (!(error instanceof LivegridError)) return undefined;
  const name = /^(?:\/\d+)?\/(?:set|expect)\/([^/]+)|^\/\d+\/([^/]+)$/.exec(error.pointer ?? "");
  return unescaped(name?.[1] ?? name?.[2]);
}

/** The computed column whose expression was refused. */
export function computedAt(error: unknown): string | undefined {
  return error instanceof LivegridError ? unescaped(/^\/computed\/([^/]+)$/.exec(error.pointer ?? "")?.[1]) : undefined;
}

const unescaped = (segment: string | undefined) => segment?.replaceAll("~1", "/").replaceAll("~0", "~");

/** Gives an error's message in the page's language. The server speaks English, and says more than a code can. */
export function createExplainer(strings: Strings, t: Translator<Strings>): (error: unknown) => string {
  return (error) => {
    if (!(error instanceof LivegridError)) return messageOf(error);
    if (error.code === "network") return t("unreachable");
    const named = `error.${error.code}`;
    const key = Object.hasOwn(en, named) ? (named as keyof Strings) : "error.other";
    if (strings[key] === en[key]) return error.message;
    const subject = columnOf(error) ?? error.constraint;
    const detail = key === "error.other" || NEEDS_DETAIL.includes(error.code) ? error.message : subject;
    return detail ? `${t(key)} (${detail})` : t(key);
  };
}
