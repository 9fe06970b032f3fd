package dev.steadymap.internal.multimap;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads and writes a run of longs that is either an array or a direct buffer. */
final class Segment {
  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private Segment() {}

  static Object allocate(int longs, boolean direct) {
    return direct ? ByteBuffer.allocateDirect(longs * Long.BYTES) : new long[longs];
  }

  static long get(Object segment, int index) {
    return segment instanceof long[] longs
        ? longs[index]
        : (long) LONGS.get((ByteBuffer) segment, index << 3);
  }

  static void set(Object segment, int index, long value) {
    if (segment instanceof long[] longs) {
      longs[index] = value;
    } else {
      LONGS.set((ByteBuffer) segment, index << 3, value);
    }
  }

  static void copy(Object from, int fromIndex, Object to, int toIndex, int longs) {
    for (int step = 0; step < longs; step++) {
      set(to, toIndex + step, get(from, fromIndex + step));
    }
  }

  /**
   * Tells whether a value is among the next few, of which there is at least one. It reads them all:
   * a wrong guess at where to stop would come to light only after a cache miss.
   */
  static boolean contains(Object segment, int from, int longs, long value) {
    long allDiffer = -1;
    // The compiler would unroll a counted loop, whose three exits would each be guessed wrongly.
    for (int left = 1 << (longs - 1); left != 0; left >>>= 1) {
      long difference = get(segment, from++) ^ value;
      allDiffer &= difference | -difference;
    }
    return allDiffer >= 0;
  }

  /** Returns how far past {@code from} a value is among the next few, or -1. */
  static int indexOf(Object segment, int from, int longs, long value) {
    long equal = 0;
    for (int step = 0; step < longs; step++) {
      long difference = get(segment, from + step) ^ value;
      equal |= ((difference - 1) & ~difference) >>> 63 << step;
    }
    return equal == 0 ? -1 : Long.numberOfTrailingZeros(equal);
  }
}
