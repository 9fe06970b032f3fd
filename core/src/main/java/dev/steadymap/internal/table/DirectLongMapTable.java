package dev.steadymap.internal.table;

import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/** The shortest paths of a map off the heap. In a class of their own, they slow no other map. */
final class DirectLongMapTable extends LongMapTable {
  /** The directory's buffers, kept here to save a lookup two steps. */
  private @Nullable LongBuffer[] plainBuffers = PlainBuffer.NONE;

  /**
   * Where a program uses both kinds of map, the compiler inlines both at one call. It would work
   * out all that they derive alike from a word beforehand, even for their rare paths, and so slow
   * both by a third. It cannot tell that a word is the same after a trip through this.
   */
  private final long zero;

  DirectLongMapTable(Sizing sizing, long seed) {
    super(sizing, seed);
    zero = 0;
  }

  @Override
  public long get(long given, long absent) {
    long word = given ^ zero;
    LongBuffer plain = PlainBuffer.of(plainBuffers, word);
    if (plain == null) {
      return LongMapDetours.get(this, word, absent);
    }
    int index = PlainBuffer.probe(plain, word);
    if (index >= 0) {
      return plain.get(index + 1);
    }
    if (index == Page.UNSURE) {
      index = PlainBuffer.find(plain, word);
      if (index >= 0) {
        return plain.get(index + 1);
      }
    }
    return isScattered() ? getCarefully(word, absent) : absent;
  }

  @Override
  public long put(long given, long value) {
    long word = given ^ zero;
    LongBuffer plain = PlainBuffer.of(plainBuffers, word);
    if (plain == null || isBusy() || !PlainBuffer.tryAddAtHome(plain, word, value)) {
      return update(word, 0, value);
    }
    added();
    return 0;
  }

  @Override
  public long remove(long given) {
    long word = given ^ zero;
    LongBuffer plain = PlainBuffer.of(plainBuffers, word);
    int index = plain == null || isBusy() ? Page.UNSURE : PlainBuffer.tryFreeAtHome(plain, word);
    if (plain == null || index < 0) {
      return LongMapDetours.remove(this, word);
    }
    long old = plain.get(index + 1);
    removed(word);
    return old;
  }

  @Override
  long update(long word, long kept, long value) {
    LongBuffer plain = PlainBuffer.of(plainBuffers, word);
    int index = plain == null ? Page.UNSURE : PlainBuffer.probe(plain, word);
    if (plain == null || index < 0) {
      return LongMapDetours.update(this, word, kept, value);
    }
    long old = plain.get(index + 1);
    plain.put(index + 1, (old & kept) + value);
    return old;
  }

  @Override
  void directoryIs(@Nullable Directory directory) {
    @Nullable LongBuffer[] now = directory == null ? PlainBuffer.NONE : directory.plainBuffers();
    if (plainBuffers != now) {
      plainBuffers = now;
    }
  }
}
