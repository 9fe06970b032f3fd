package dev.steadymap.reference.multimap;

import dev.steadymap.reference.Memory;

/**
 * A range of offsets from 0 that grows without moving, in a memory that others allocate from too.
 * It is made of four extents for each doubling, so at most a fifth of it is spare, and the offsets
 * from x to 2x lie in at most five extents.
 */
final class Extents {
  private static final int BITS_PER_DOUBLING = 2;

  private final Memory memory;
  private final int table;
  private int covered;

  Extents(Memory memory) {
    this.memory = memory;
    this.table = memory.allocate(extentOf(Integer.MAX_VALUE) + 1L);
  }

  /** Makes the offsets below {@code end} usable. */
  void cover(long end) {
    while (covered < end) {
      int words = 1 << sizeBits(covered);
      memory.write(table + extentOf(covered), memory.allocate(words));
      covered += words;
    }
  }

  /** Returns an offset's address, in one step. */
  int address(int offset) {
    return memory.readInt(table + extentOf(offset)) + offset % (1 << sizeBits(offset));
  }

  private static int sizeBits(int offset) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(offset >>> (BITS_PER_DOUBLING + 1));
  }

  private static int extentOf(int offset) {
    return (sizeBits(offset) << BITS_PER_DOUBLING) + (offset >>> sizeBits(offset));
  }
}
