package dev.steadymap.internal.table;

/**
 * One word that describes a bucket, with a byte for each of its eight slots.
 *
 * <p>A byte's low seven bits are the <i>print</i> of the slot's key, or zero if the slot is empty.
 * So a lookup learns which slot to read, or that it need read none, with no branch on any one slot.
 *
 * <p>The top bits make two four-bit counts of <i>spills</i>: the guests elsewhere whose home this
 * is. A lookup whose count is zero need not try its second bucket. A count that reaches fifteen
 * stays there, which is safe.
 *
 * <p>A key's <i>pattern</i> is its print in every byte, and the bits of its count. A set of slots
 * is passed as <i>marks</i>, the top bits of their bytes.
 */
final class Header {
  static final long ALL_SLOTS = 0x8080_8080_8080_8080L;

  private static final long PRINTS = ~ALL_SLOTS;
  private static final long FIRST_COUNT = 0x8080_8080L;
  private static final long[] PATTERNS = new long[256];

  static {
    for (int bits = 0; bits < PATTERNS.length; bits++) {
      long print = bits / 2 % 127 + 1L;
      PATTERNS[bits] = print * (ALL_SLOTS >>> 7) | FIRST_COUNT << (bits % 2 * 32);
    }
  }

  private Header() {}

  static long pattern(long word) {
    return PATTERNS[(int) (word >>> 32) & 255];
  }

  /** Marks the slots that have the pattern's print. */
  static long matches(long header, long pattern) {
    return ~(((header ^ pattern) & PRINTS) + PRINTS) & ALL_SLOTS;
  }

  static long free(long header) {
    return matches(header, 0);
  }

  static long used(long header) {
    return ((header & PRINTS) + PRINTS) & ALL_SLOTS;
  }

  /** Returns the bits of the pattern's count, where they stand. */
  static long spills(long header, long pattern) {
    return header & pattern & ALL_SLOTS;
  }

  /** Tells whether a key with this home and pattern is surely in neither of its buckets. */
  static boolean rulesOut(long header, long pattern) {
    return (matches(header, pattern) | spills(header, pattern)) == 0;
  }

  static int firstSlot(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /** Returns a bit for each slot in use, the first slot's lowest. */
  static long usedBits(long header) {
    return (used(header) * 0x0002_0408_1020_4081L) >>> 56;
  }

  /** Marks one slot. Only the low three bits of its number count. */
  static long mark(int slot) {
    return 0x80L << (slot << 3);
  }

  /** Gives a slot, which is empty, the pattern's print. */
  static long with(long header, int slot, long pattern) {
    return header | (print(slot) & pattern);
  }

  /** The same, for the first of the marked slots. */
  static long withFirst(long header, long marks, long pattern) {
    return header | (prints(marks & -marks) & pattern);
  }

  /** Empties the first of the marked slots. */
  static long withoutFirst(long header, long marks) {
    return header & ~prints(marks & -marks);
  }

  /** Empties a slot. */
  static long without(long header, int slot) {
    return header & ~print(slot);
  }

  /** Returns the bits of the marked slots' prints. */
  static long prints(long marks) {
    return marks - (marks >>> 7);
  }

  private static long print(int slot) {
    return 0x7FL << (slot << 3);
  }

  /** Adds 1 or -1 to the pattern's count. */
  static long withSpill(long header, long pattern, int change) {
    long bits = pattern & ALL_SLOTS;
    long count = header & bits;
    if (count == bits) {
      return header;
    }
    // A carry runs through the ones between the count's bits, and a borrow through the zeros.
    return header ^ count ^ ((change > 0 ? (count | ~bits) + 1 : count - 1) & bits);
  }

  /** Tells whether each count of a header is that of the other, or is stuck. */
  static boolean spillsAgree(long header, long other) {
    for (long bits = FIRST_COUNT; bits != 0; bits <<= 32) {
      if ((header & bits) != bits && (header & bits) != (other & bits)) {
        return false;
      }
    }
    return true;
  }
}
