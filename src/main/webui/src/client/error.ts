import type { Problem, Row } from "./types.js";

/** A refusal by the server, or with the code `network` and status 0, a failure to reach it. */
export class LivegridError extends Error {
  override readonly name = "LivegridError";
  readonly status: number;
  readonly code: string;
  /** A JSON Pointer into the request. */
  readonly pointer?: string;
  /** Where in the search the fault is, in UTF-16 units. */
  readonly at?: number;
  /** Where in an expression the fault is, from 0. */
  readonly position?: number;
  /** In a conflict, the row as it is now. */
  readonly current?: Row;
  /** In a bulk conflict, the number of rows that would have changed. */
  readonly count?: number;
  /** The name of the constraint that refused a write. */
  readonly constraint?: string;

  constructor(problem: Problem) {
    super(problem.detail);
    this.status = problem.status;
    this.code = problem.code;
    this.pointer = problem.pointer;
    this.at = problem.at;
    this.position = problem.position;
    this.current = problem.current;
    this.count = problem.count;
    this.constraint = problem.constraint;
  }
}

export function unreachable(): LivegridError {
  return new LivegridError({ status: 0, code: "network", detail: "The server cannot be reached." });
}

/** A proxy may answer in place of the server, with a body that is no problem document. */
export async function refusal(response: Response): Promise<LivegridError> {
  const body = await response.json().catch(() => undefined);
  const { status } = response;
  return new LivegridError(
    typeof body?.detail === "string" ? body : { status, code: "http", detail: `The server answered ${status}.` },
  );
}
