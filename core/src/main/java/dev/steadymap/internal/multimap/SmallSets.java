package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.LongMapTable;
import dev.steadymap.internal.table.Tally;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The sets that are short enough to scan, in a slab for each size class. */
final class SmallSets {
  private final LongMapTable keys;
  private final @Nullable Slab[] slabs;

  SmallSets(LongMapTable keys) {
    this.keys = keys;
    // A table's own objects are on the heap, so off it a set stays small for longer.
    slabs = new Slab[keys.sizing().offHeap() ? 5 : 4];
  }

  /** Returns the most values that a small set holds. */
  int mostValues() {
    return Slab.capacity(slabs.length - 1);
  }

  static int sizeClassFor(int count) {
    return 31 - Integer.numberOfLeadingZeros(count);
  }

  Object segment(long set) {
    return slab(set).segment(Descriptor.index(set));
  }

  int start(long set) {
    return slab(set).start(Descriptor.index(set));
  }

  boolean contains(long set, long value) {
    return Segment.contains(segment(set), start(set), Descriptor.count(set), value);
  }

  /** Returns a value's position in a set, or -1. */
  int find(long set, long value) {
    return Segment.indexOf(segment(set), start(set), Descriptor.count(set), value);
  }

  long get(long set, int position) {
    return Segment.get(segment(set), start(set) + position);
  }

  void set(long set, int position, long value) {
    Segment.set(segment(set), start(set) + position, value);
  }

  /** Takes a block for some values, which the caller then sets. Returns its descriptor. */
  long allocate(long keyWord, int stamp, int count) {
    int sizeClass = sizeClassFor(count);
    Slab slab = slabs[sizeClass];
    if (slab == null) {
      slab = new Slab(sizeClass, keys.sizing().offHeap());
      slabs[sizeClass] = slab;
    }
    return Descriptor.small(stamp, sizeClass, count, slab.add(keyWord));
  }

  void copy(long from, long to, int count) {
    Segment.copy(segment(from), start(from), segment(to), start(to), count);
  }

  /** Frees a set's block, and tells the key whose block takes its place. It cannot fail. */
  void free(long set) {
    int block = Descriptor.index(set);
    if (slab(set).remove(block)) {
      long owner = slab(set).owner(block);
      // That block was the last, so its number is known, and one look at its key will do.
      keys.addTo(owner, Integer.toUnsignedLong(block) - slab(set).blocks());
    }
  }

  long owner(long set) {
    return slab(set).owner(Descriptor.index(set));
  }

  long count() {
    long blocks = 0;
    for (Slab slab : slabs) {
      blocks += slab == null ? 0 : slab.blocks();
    }
    return blocks;
  }

  void addSpaceTo(Tally tally) {
    for (Slab slab : slabs) {
      if (slab != null) {
        tally.add(slab.allocated(), slab.allocated() * Long.BYTES);
      }
    }
  }

  void clear() {
    Arrays.fill(slabs, null);
  }

  @SuppressWarnings("NullAway") // A set's slab exists.
  private Slab slab(long set) {
    return slabs[Descriptor.sizeClass(set)];
  }
}
