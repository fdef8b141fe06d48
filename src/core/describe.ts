const EXCERPT_LENGTH = 40;

/** Quotes the start of a text on one line of printable ASCII, so that input cannot steer a terminal or a log. */
export function excerpt(text: string): string {
  const quoted = JSON.stringify(text.slice(0, EXCERPT_LENGTH)).replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return text.length > EXCERPT_LENGTH ? `${quoted}...` : quoted;
}

/** Names any value in a few words, without running its code. */
export function describe(value: unknown): string {
  if (typeof value === "string") return excerpt(value);
  if (typeof value === "bigint") return BigInt.asIntN(128, value) === value ? `${value}n` : "a large bigint";
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return `an object (${(value.constructor as { name?: string } | undefined)?.name ?? "no prototype"})`;
}
