package dev.steadymap.store.internal.space;

import static dev.steadymap.store.internal.space.Geometry.PAGE_BITS;
import static dev.steadymap.store.internal.space.Geometry.PAGE_BYTES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Notices when the system has begun to evict the file. Touching an evicted frame would read
 * hundreds of its neighbours, so from then on each frame is asked for first, until none has been
 * missing for a long while. Threads race on the fields, which at worst costs a read.
 */
final class Residency {
  static final int TOUCHES_A_SAMPLE = 512;

  private static final int WARY_ASKS = 1 << 18;
  private static final int REMEMBERED = 1 << 14;

  private final Windows windows;
  private int untilSample = TOUCHES_A_SAMPLE;
  private int waryFor;

  /**
   * The frames that were last asked for, each plus one. Asking is a system call, and the same few
   * come up again and again: the page table's, and those of busy keys.
   */
  private int @Nullable [] asked;

  private int untilDoubt = TOUCHES_A_SAMPLE;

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
    int[] recent = isWary() ? asked : null;
    if (recent != null) {
      askUnlessRecent(frame, recent);
    } else if (loadIfMissing(frame) && isLoaded(frame)) {
      // Some systems, such as Windows, never say that anything is loaded.
      asked = new int[REMEMBERED];
      waryFor = WARY_ASKS;
    }
    untilSample = isWary() ? 1 : TOUCHES_A_SAMPLE;
  }

  private void askUnlessRecent(int frame, int[] recent) {
    int slot = frame & (REMEMBERED - 1);
    boolean isRecent = recent[slot] == frame + 1;
    if (isRecent && --untilDoubt > 0) {
      return;
    }
    boolean missing = loadIfMissing(frame);
    waryFor = missing ? WARY_ASKS : waryFor - 1;
    if (isRecent) {
      untilDoubt = TOUCHES_A_SAMPLE;
      if (missing) {
        Arrays.fill(recent, 0);
      }
    }
    recent[slot] = frame + 1;
  }

  private boolean loadIfMissing(int frame) {
    boolean missing = !isLoaded(frame);
    if (missing) {
      windows.load((long) frame << PAGE_BITS, PAGE_BYTES);
    }
    return missing;
  }

  private boolean isLoaded(int frame) {
    return windows.isLoaded((long) frame << PAGE_BITS, PAGE_BYTES);
  }
}
