type Reason =
  "notNumber" | "notInteger" | "notOption" | "notCountry" | "notDate" | "notTime" | "notList" | "notJson" | "required";

/** Text that is no value of its column. The reason is the key of what to tell the user. */
export class ParseError extends Error {
  constructor(readonly reason: Reason) {
    super(reason);
  }
}
