/** What holds for each thing, in words: `{ "GET /v1/plans 200": ["data:array", "total:number"] }`. */
export type Facts = Record<string, string[]>;

export function note(facts: Facts, thing: string, ...words: string[]) {
  facts[thing] = [...new Set([...(facts[thing] ?? []), ...words])].sort();
}

/** Notes the fields of a JSON value with their types. A null tells only that the field is there. */
export function noteShape(facts: Facts, thing: string, value: unknown) {
  if (Array.isArray(value)) return value.forEach((item) => noteShape(facts, `${thing}[]`, item));
  if (typeof value !== 'object' || value === null) return;
  for (const [field, inner] of Object.entries(value)) {
    const type = Array.isArray(inner) ? 'array' : typeof inner;
    note(facts, thing, inner === null ? field : `${field}:${type}`);
    noteShape(facts, `${thing} .${field}`, inner);
  }
}

/** What the release had and the present lacks. Additions pass. */
export const missing = (released: Facts, present: Facts) =>
  Object.entries(released).flatMap(([thing, words]) => {
    if (!present[thing]) return thing;
    const kept = (word: string) => present[thing].some((one) => one === word || one.startsWith(`${word}:`));
    return words.filter((word) => !kept(word)).map((word) => `${thing}: ${word}`);
  });
