// What a byte means to its neighbours.

/** @param {number | undefined} byte Undefined at the edge of the input. */
export function contextOf(byte) {
  if (byte === undefined) return 0;
  if (byte === 0x0a) return 1;
  if (byte === 0x0d) return 2;
  return /\w/.test(String.fromCharCode(byte)) ? 3 : 4;
}

/** @param {number | undefined} byte */
export function isFollowing(byte) {
  return byte !== undefined && (byte & 0xc0) === 0x80;
}
