package dev.steadymap.store.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecentLinesTest {
  private final RecentLines recent = new RecentLines();

  /** As the place of a line past the first 256 GiB of a file is. */
  @Test
  void aNumberTooLargeToKeepStillReplacesTheOneBefore() {
    long last = Geometry.LIMIT - 1;
    recent.put(last, (1L << 34) - 1);
    assertThat(recent.get(last)).isEqualTo((1L << 34) - 1);
    recent.put(last, 1L << 34);
    assertThat(recent.get(last)).isEqualTo(RecentLines.UNKNOWN);
  }

  @Test
  void anAddressOutOfRangePassesForNoOther() {
    recent.put(1L << 47, 5);
    assertThat(recent.get(0)).isEqualTo(RecentLines.UNKNOWN);
    recent.put(0, 5);
    assertThat(recent.get(1L << 47)).isEqualTo(RecentLines.UNKNOWN);
  }
}
