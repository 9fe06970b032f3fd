package dev.steadymap.store.internal.space;

/**
 * The slow halves of accesses. Copied into each one, they would use up the compiler's allowance for
 * inlining. HotSpot leaves the methods of a {@link Throwable} as calls, except in the method that
 * it is compiling, so a fast half reaches them through another. It is never made or thrown.
 */
abstract class OutOfLine extends Throwable {
  private static final long serialVersionUID = 1;

  private OutOfLine() {}

  static long remember(Layers layers, long address) {
    return layers.remember(address);
  }

  static long own(Layers layers, long address) {
    return layers.own(address);
  }

  static void sample(Residency residency, int frame) {
    residency.sample(frame);
  }
}
