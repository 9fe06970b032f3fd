package dev.steadymap.internal.table;

import dev.steadymap.internal.hash.Mix;
import org.jspecify.annotations.Nullable;

/** A table whose keys are longs. It stores each as its word, from which the key can be had back. */
public abstract class WordTable extends Table {
  /** The directory's arrays, kept here to save a lookup two steps. */
  private long[] @Nullable [] plainPages = PlainPage.NONE;

  WordTable(Sizing sizing, long seed) {
    super(sizing, seed);
  }

  public final long seed() {
    return seed;
  }

  public final long wordOf(long key) {
    return Mix.toWord(key, seed);
  }

  public final long keyOf(long word) {
    return Mix.toKey(word, seed);
  }

  public abstract boolean contains(long word);

  /** Removes a word. Returns whether it was present. */
  public boolean delete(long word) {
    return deleteCarefully((Page) pageOf(word), word);
  }

  @Override
  void directoryIs(@Nullable Directory directory) {
    long[] @Nullable [] now = directory == null ? PlainPage.NONE : directory.plainPages();
    if (plainPages != now) {
      plainPages = now;
    }
  }

  /** Returns the array of a word's page, or null if that is not a plain one. */
  final long @Nullable [] plainPageOf(long word) {
    return PlainPage.of(plainPages, word);
  }

  /** Adds a word whose home rules it out and has room, if nothing else need change. */
  final boolean tryAddAtHome(long[] plain, long word, int wide, long value) {
    return tryAddAtHome(plain, PlainPage.BUCKETS, PlainPage.home(word), word, wide, value);
  }

  /** The same, in any page of longs on the heap. */
  final boolean tryAddAtHome(long[] page, int buckets, int home, long word, int wide, long value) {
    if (isBusy() || !PlainUpdate.tryAddAtHome(page, buckets, home, word, wide, value)) {
      return false;
    }
    added();
    return true;
  }

  /**
   * Adds a word that is in neither of its buckets, if one has room and nothing else need change.
   */
  final boolean tryAddToEither(
      long[] page, int buckets, int home, long word, int wide, long value) {
    boolean added = !isBusy() && PlainUpdate.tryAddToEither(page, buckets, home, word, wide, value);
    if (added) {
      added();
    }
    return added;
  }

  final boolean deleteCarefully(@Nullable Page page, long word) {
    long handle = locate(page, word);
    if (handle == Slots.NONE) {
      return false;
    }
    vacate(pageAt(page, word, handle), Slots.slotAt(handle), word, false);
    return true;
  }

  /** Tells whether a word is in a table whose slots hold only longs. */
  final boolean containsLong(long word, int wide) {
    long[] plain = plainPageOf(word);
    if (plain != null) {
      int index = PlainPage.probe(plain, word, wide);
      if (index >= 0 || isMiss(index)) {
        return index >= 0;
      }
    }
    Node node = pageOf(word);
    if (node instanceof HeapPage page) {
      return contains(page, word, wide);
    }
    return node instanceof DirectPage page && contains(page, word, wide);
  }

  final boolean contains(LongPage page, long word, int wide) {
    int slot = page.probe(word, wide);
    return slot >= 0 || (!isMiss(slot) && locate(page, word) != Slots.NONE);
  }

  final boolean isMiss(int probed) {
    return probed == Page.ABSENT && !isScattered();
  }
}
