// Unpacks the wasm of the one-file page and of pkg/packed.js. The site's ordinary start does not load this.
/* exported unpackLzma */

/**
 * @param {Uint8Array} packed A .lzma file whose header gives its unpacked length.
 * @returns {ArrayBuffer}
 */
function unpackLzma(packed) {
  const [contextBits, placeBits, alignBits] = [packed[0] % 9, Math.floor(packed[0] / 9) % 5, Math.floor(packed[0] / 45)];
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const bytes = new Uint8Array(view.getUint32(5, true));
  // A range decoder, whose bits each have a chance of being 0, in 2048ths, that adapts as it is used.
  let [range, code, next] = [0xffffffff, view.getUint32(14), 18];
  const chances = (/** @type {number} */ count) => new Uint16Array(count).fill(1024);

  /** @param {number} edge The part of the range that stands for 0. */
  function split(edge) {
    const found = code < edge ? 0 : 1;
    code -= found * edge;
    range = found ? range - edge : edge;
    return found;
  }
  function refill() {
    if (range >= 1 << 24) return;
    if (next >= packed.length) throw new Error("it is cut short");
    range *= 256;
    code = code * 256 + packed[next++];
  }
  /** @param {Uint16Array} table @param {number} index */
  function bit(table, index) {
    refill();
    const found = split((range >>> 11) * table[index]);
    table[index] += found ? -(table[index] >> 5) : (2048 - table[index]) >> 5;
    return found;
  }
  /** Bits with even chances. @param {number} count */
  function plainBits(count) {
    let value = 0;
    while (count--) {
      refill();
      const half = range >>> 1;
      value = 2 * value + split(half);
      range = half;
    }
    return value;
  }
  /** A number whose every bit has a chance for each value of those before. @param {Uint16Array} table @param {number} start @param {number} count */
  function tree(table, start, count, isLowestFirst = false) {
    let [node, reversed] = [1, 0];
    for (let place = 0; place < count; place++) {
      node = 2 * node + bit(table, start + node);
      reversed |= (node & 1) << place;
    }
    return isLowestFirst ? reversed : node - (1 << count);
  }
  function lengthReader() {
    const [sizes, short, middling, long] = [2, 128, 128, 256].map(chances);
    return (/** @type {number} */ phase) => {
      if (!bit(sizes, 0)) return 2 + tree(short, 8 * phase, 3);
      return bit(sizes, 1) ? 18 + tree(long, 0, 8) : 10 + tree(middling, 8 * phase, 3);
    };
  }

  const [isCopy, isLong, isRepeat, isOlder, isThird, isFourth] = [192, 192, 12, 12, 12, 12].map(chances);
  const [literals, slots, nearBits, lowBits] = [0x300 << (contextBits + placeBits), 256, 128, 16].map(chances);
  const [newLength, repeatLength] = [lengthReader(), lengthReader()];

  /** @param {number} at @param {number} unlike After a copy, the byte that would have continued it; otherwise -1. */
  function literal(at, unlike) {
    const start = 0x300 * (((at & ((1 << placeBits) - 1)) << contextBits) + ((at && bytes[at - 1]) >> (8 - contextBits)));
    let node = 1;
    for (let place = 7, agrees = unlike >= 0; place >= 0; place--) {
      const hint = (unlike >> place) & 1;
      node = 2 * node + bit(literals, start + node + (agrees ? 0x100 << hint : 0));
      agrees &&= (node & 1) === hint;
    }
    return node - 0x100;
  }
  /** How many bytes lie between a copy and its source. @param {number} length */
  function newGap(length) {
    const slot = tree(slots, 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const count = (slot >> 1) - 1;
    const least = (2 + (slot & 1)) * 2 ** count;
    return least + (slot < 14 ? tree(nearBits, least - slot, count, true) : 16 * plainBits(count - 4) + tree(lowBits, 0, 4, true));
  }

  // The gaps of the last four copies, latest first. The state tells the last few kinds of item; below 7 the last was a literal.
  const gaps = [0, 0, 0, 0];
  for (let at = 0, state = 0; at < bytes.length; ) {
    const [phase, followsLiteral] = [at & ((1 << alignBits) - 1), state < 7];
    if (!bit(isCopy, 16 * state + phase)) {
      bytes[at] = literal(at, followsLiteral ? -1 : bytes[at - gaps[0] - 1]);
      at++;
      state = Math.max(0, state - (state < 10 ? 3 : 6));
      continue;
    }
    let length = 1;
    if (bit(isRepeat, state)) {
      const age = bit(isOlder, state) && 1 + (bit(isThird, state) && 1 + bit(isFourth, state));
      if (age) gaps.unshift(...gaps.splice(age, 1));
      if (age || bit(isLong, 16 * state + phase)) length = repeatLength(phase);
      state = followsLiteral ? (length > 1 ? 8 : 9) : 11;
    } else {
      length = newLength(phase);
      gaps.pop();
      gaps.unshift(newGap(length));
      state = followsLiteral ? 7 : 10;
    }
    for (; length > 0; length--, at++) bytes[at] = bytes[at - gaps[0] - 1];
  }
  return bytes.buffer;
}
