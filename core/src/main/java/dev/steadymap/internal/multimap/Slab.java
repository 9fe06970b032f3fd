package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.SegmentedList;
import java.util.Arrays;

/**
 * Blocks of one size with no gap between them, each the word of a key and then its values. So small
 * sets are no work for the collector, and can be off the heap. Block numbers are unsigned.
 */
final class Slab {
  private static final int SEGMENT_SHIFT = 13;
  private static final int SEGMENT_LONGS = 1 << SEGMENT_SHIFT;

  private final SegmentedList<Object> segments = new SegmentedList<>();
  private final int blockShift;
  private final boolean offHeap;

  /** These count longs. Only the first segment can be short, and then it is on the heap. */
  private long used;

  private long allocated;

  Slab(int sizeClass, boolean offHeap) {
    this.blockShift = sizeClass + 2;
    this.offHeap = offHeap;
  }

  /** Returns the values that a block of a size class holds. */
  static int capacity(int sizeClass) {
    return (4 << sizeClass) - 1;
  }

  long allocated() {
    return allocated;
  }

  long blocks() {
    return used >>> blockShift;
  }

  Object segment(int block) {
    return segments.get(block >>> (SEGMENT_SHIFT - blockShift));
  }

  /** Returns where a block's values start in its segment. */
  int start(int block) {
    return ((block << blockShift) & (SEGMENT_LONGS - 1)) + 1;
  }

  long owner(int block) {
    return Segment.get(segment(block), start(block) - 1);
  }

  /** Adds a block and returns its number. If that throws, the slab is as it was. */
  int add(long owner) {
    if (used == allocated) {
      grow();
    }
    int block = (int) blocks();
    used += 1L << blockShift;
    Segment.set(segment(block), start(block) - 1, owner);
    return block;
  }

  /** Frees a block, and puts the last one in its place. Returns false if it was the last. */
  boolean remove(int block) {
    used -= 1L << blockShift;
    int last = (int) blocks();
    if (block != last) {
      Segment.copy(
          segment(last), start(last) - 1, segment(block), start(block) - 1, 1 << blockShift);
    }
    shrink();
    return block != last;
  }

  private void grow() {
    if (allocated == 0) {
      segments.add(new long[1 << blockShift]);
      allocated = 1L << blockShift;
    } else if (allocated < SEGMENT_LONGS) {
      segments.set(0, Arrays.copyOf((long[]) segments.get(0), 2 * (int) allocated));
      allocated *= 2;
    } else {
      segments.add(Segment.allocate(SEGMENT_LONGS, offHeap));
      allocated += SEGMENT_LONGS;
    }
  }

  private void shrink() {
    if (allocated > SEGMENT_LONGS) {
      if (allocated - used >= SEGMENT_LONGS * 3 / 2) {
        segments.removeLast();
        allocated -= SEGMENT_LONGS;
      }
    } else if (used < allocated / 4 && allocated > 2L << blockShift) {
      try {
        segments.set(0, Arrays.copyOf((long[]) segments.get(0), (int) allocated / 2));
        allocated /= 2;
      } catch (OutOfMemoryError full) {
        // A removal needs no memory, and a later one will try again.
        return;
      }
    }
  }
}
