package dev.steadymap.store.internal.space;

import static dev.steadymap.store.internal.space.Geometry.PAGE_BYTES;
import static dev.steadymap.store.internal.space.Residency.TOUCHES_A_SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.steadymap.store.internal.disk.DiskFile;
import dev.steadymap.store.internal.disk.Mapping;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.BitSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Counts the system calls, and the touches of evicted frames, which would each read far around. */
class ResidencyTest implements Mapping {
  private static final int FRAMES = 30_000;

  private final Windows windows = new Windows();
  private final Residency residency = new Residency(windows);
  private final BitSet inMemory = new BitSet();
  private boolean tellsWhatIsLoaded = true;
  private int asks;
  private int faults;

  @BeforeEach
  void map() {
    Class<?>[] types = {DiskFile.class};
    Object file = Proxy.newProxyInstance(types[0].getClassLoader(), types, (any, map, of) -> this);
    windows.cover((DiskFile) file, 0, (long) FRAMES * PAGE_BYTES);
  }

  @Test
  void whileNothingIsEvictedItOnlySamples() {
    inMemory.set(0, FRAMES);
    touch(FRAMES, FRAMES);
    assertThat(asks).isEqualTo(FRAMES / TOUCHES_A_SAMPLE);
  }

  @Test
  void onceItHasMetAnEvictedFrameItLoadsEachBeforeItIsTouched() {
    touch(FRAMES, FRAMES);
    assertThat(faults).isLessThan(TOUCHES_A_SAMPLE);
  }

  @Test
  void busyFramesAreSeldomAskedForAndTheirEvictionIsStillNoticed() {
    touch(FRAMES, FRAMES);
    asks = 0;
    touch(5_000, 100_000);
    assertThat(asks).isLessThan(5_500);

    inMemory.clear();
    faults = 0;
    touch(5_000, 100_000);
    assertThat(faults).isLessThanOrEqualTo(TOUCHES_A_SAMPLE);
  }

  @Test
  void itCalmsDownOnceNothingIsMissing() {
    touch(FRAMES, FRAMES);
    assertThat(residency.isWary()).isTrue();
    touch(FRAMES, 20 * FRAMES);
    assertThat(residency.isWary()).isFalse();
  }

  @Test
  void aSystemThatNeverTellsDoesNotMakeItWary() {
    tellsWhatIsLoaded = false;
    touch(FRAMES, FRAMES);
    assertThat(residency.isWary()).isFalse();
  }

  private void touch(int frames, int times) {
    for (int time = 0; time < times; time++) {
      residency.touch(time % frames);
      faults += inMemory.get(time % frames) ? 0 : 1;
      inMemory.set(time % frames);
    }
  }

  @Override
  public ByteBuffer bytes() {
    return ByteBuffer.allocate(0);
  }

  @Override
  public boolean isLoaded(int offset, int length) {
    asks++;
    return tellsWhatIsLoaded && inMemory.get(offset / PAGE_BYTES);
  }

  @Override
  public void load(int offset, int length) {
    inMemory.set(offset / PAGE_BYTES);
  }

  @Override
  public void close() {}
}
