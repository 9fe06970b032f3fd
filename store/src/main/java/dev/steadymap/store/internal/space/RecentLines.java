package dev.steadymap.store.internal.space;

import static dev.steadymap.store.internal.space.Geometry.LINE_BITS;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BITS;
import static dev.steadymap.store.internal.space.Geometry.PAGE_LINES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Remembers a number for each of the lines used last, since an operation uses most of its lines
 * several times. An entry is one word, so readers fill it without locking.
 */
final class RecentLines {
  static final long UNKNOWN = -1;

  private static final int SLOT_BITS = 11;
  private static final int NUMBER_BITS = 34;
  private static final VarHandle ENTRIES = MethodHandles.arrayElementVarHandle(long[].class);

  /** The rest of a line's address plus one, above its number. */
  private final long[] entries = new long[1 << SLOT_BITS];

  private static int slot(long address) {
    return (int) (address >>> LINE_BITS) & ((1 << SLOT_BITS) - 1);
  }

  private static long tag(long address) {
    return (address >>> (LINE_BITS + SLOT_BITS)) + 1;
  }

  long get(long address) {
    long entry = (long) ENTRIES.getOpaque(entries, slot(address));
    return (entry >>> NUMBER_BITS) == tag(address) ? entry & ((1L << NUMBER_BITS) - 1) : UNKNOWN;
  }

  /** A number or an address that is too large for an entry only empties it. */
  void put(long address, long number) {
    boolean fits = number < (1L << NUMBER_BITS) && tag(address) < (1L << (Long.SIZE - NUMBER_BITS));
    ENTRIES.setOpaque(entries, slot(address), fits ? (tag(address) << NUMBER_BITS) | number : 0L);
  }

  void forgetPage(long page) {
    int first = slot(page << PAGE_BITS);
    Arrays.fill(entries, first, first + PAGE_LINES, 0);
  }

  void forgetAll() {
    Arrays.fill(entries, 0);
  }
}
