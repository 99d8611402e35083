import { type Context, useContext } from "react";

export function useProvided<T>(context: Context<T | undefined>): T {
  const value = useContext(context);
  if (value === undefined) throw new Error("This component belongs inside a LiveGrid.");
  return value;
}
