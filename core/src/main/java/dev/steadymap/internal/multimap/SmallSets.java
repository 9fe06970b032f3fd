package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.LongMapTable;
import dev.steadymap.internal.table.Tally;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The sets that are short enough to scan, in a slab for each size class. */
final class SmallSets {
  static final int MOST_VALUES = 31;

  private final LongMapTable keys;
  private final @Nullable Slab[] slabs = new Slab[sizeClassFor(MOST_VALUES) + 1];

  SmallSets(LongMapTable keys) {
    this.keys = keys;
  }

  /** The least block holds three values. One of a single value would be outgrown too often. */
  private static int sizeClassFor(int count) {
    return 30 - Integer.numberOfLeadingZeros(count | 2);
  }

  Object segment(long set) {
    return slab(set).segment(Descriptor.index(set));
  }

  int start(long set) {
    return slab(set).start(Descriptor.index(set));
  }

  boolean contains(long set, long value) {
    return Descriptor.mayHold(set, value)
        && Segment.contains(segment(set), start(set), Descriptor.count(set), value);
  }

  /** Returns a value's position in a set, or -1. */
  int find(long set, long value) {
    return Segment.indexOf(segment(set), start(set), Descriptor.count(set), value);
  }

  long get(long set, int position) {
    return Segment.get(segment(set), start(set) + position);
  }

  /** Tells whether a set has a block, and room in it. */
  static boolean hasRoom(long set) {
    return set != Descriptor.EMPTY
        && Descriptor.count(set) < Slab.capacity(Descriptor.sizeClass(set));
  }

  /** Adds a value that is absent, to a block with room. Returns the new descriptor. */
  long append(long set, long value) {
    Segment.set(segment(set), start(set) + Descriptor.count(set), value);
    return Descriptor.plus(set, value);
  }

  /** Puts the last value in another's position. Returns the new descriptor. */
  long remove(long set, int position) {
    Segment.set(segment(set), start(set) + position, get(set, Descriptor.count(set) - 1));
    return Descriptor.minus(set, marksOf(Descriptor.minus(set, 0)));
  }

  long marksOf(long set) {
    long marks = 0;
    for (int position = 0; position < Descriptor.count(set); position++) {
      marks |= Descriptor.mark(get(set, position));
    }
    return marks;
  }

  /** Takes an empty block with room for some values, and returns its descriptor. */
  long allocate(long keyWord, int room) {
    int sizeClass = sizeClassFor(room);
    Slab slab = slabs[sizeClass];
    if (slab == null) {
      slab = new Slab(sizeClass, keys.sizing().offHeap());
      slabs[sizeClass] = slab;
    }
    return Descriptor.block(sizeClass, slab.add(keyWord));
  }

  /** Copies a set to a new block with this much room, and returns its descriptor there. */
  long copy(long keyWord, long set, int room) {
    long block = allocate(keyWord, room);
    Segment.copy(segment(set), start(set), segment(block), start(block), Descriptor.count(set));
    return Descriptor.moved(set, block);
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
