/** The pause after that many earlier ones. Each is twice the one before, up to the longest. */
export function backOff(count: number, firstMs: number, longestMs: number): number {
  return Math.min(firstMs * 2 ** count, longestMs);
}
