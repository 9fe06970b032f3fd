package dev.steadymap.store.internal.space;

import static dev.steadymap.store.internal.space.Geometry.PAGE_BITS;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BYTES;

/**
 * Notices when the system has begun to evict the file. Touching an evicted frame would read
 * hundreds of its neighbours, so from then on every frame is asked for first, until none has been
 * missing for a long while. Threads race on the fields, which at worst costs a read.
 */
final class Residency {
  private static final int TOUCHES_A_SAMPLE = 512;
  private static final int WARY_TOUCHES = 1 << 18;

  private final Windows windows;
  private int untilSample = TOUCHES_A_SAMPLE;
  private int waryFor;
  private int lastFrame = -1;

  Residency(Windows windows) {
    this.windows = windows;
  }

  boolean isWary() {
    return waryFor > 0;
  }

  /** Says that a frame which has been read before is about to be read again. */
  void touch(int frame) {
    if (--untilSample <= 0) {
      OutOfLine.sample(this, frame);
    }
  }

  void sample(int frame) {
    long position = (long) frame << PAGE_BITS;
    if (frame != lastFrame) {
      lastFrame = frame;
      waryFor = Math.max(0, waryFor - 1);
      if (!windows.isLoaded(position, PAGE_BYTES)) {
        windows.load(position, PAGE_BYTES);
        // Some systems, such as Windows, never say that anything is loaded.
        waryFor = windows.isLoaded(position, PAGE_BYTES) ? WARY_TOUCHES : 0;
      }
    }
    untilSample = isWary() ? 1 : TOUCHES_A_SAMPLE;
  }
}
