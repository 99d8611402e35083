const TOKEN = /"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s"{}[\],:]+/g;

/** Returns an error if the text is invalid JSON, with the line number if the browser reports one. */
export function findJsonError(text: string): { line?: number } | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    const line = /\bline (\d+)/.exec(String(error))?.[1];
    return line ? { line: Number(line) } : {};
  }
}

/** Pretty-prints valid JSON token by token. JSON.parse would round long numbers. */
export function indentJson(json: string): string {
  let depth = 0;
  const newLine = (change: number) => {
    depth += change;
    return `\n${"  ".repeat(depth)}`;
  };
  const laidOut = (token: string) => {
    if (token === "{" || token === "[") return token + newLine(1);
    if (token === "}" || token === "]") return newLine(-1) + token;
    return token === "," ? token + newLine(0) : token === ":" ? ": " : token;
  };
  return (json.match(TOKEN) ?? []).map(laidOut).join("");
}
