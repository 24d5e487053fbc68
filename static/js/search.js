// Searching as people type: any letter case, with or without accents, words in any order.
export const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

// Returns a test for texts that have been through plain().
export function matcher(query) {
  const words = plain(query).split(/\s+/);
  return (text) => words.every((word) => text.includes(word));
}
