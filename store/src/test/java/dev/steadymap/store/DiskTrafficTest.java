package dev.steadymap.store;

import static dev.steadymap.store.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.steadymap.store.internal.disk.Disk;
import dev.steadymap.store.internal.disk.LocalDisk;
import dev.steadymap.store.internal.journal.Settings;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts what reaches the disk: whole pages, with the page table's and the copies among them. */
class DiskTrafficTest {
  private static final int PAGE = 4096;

  private final SimulatedDisk disk = new SimulatedDisk();

  private MultimapStore open(boolean readOnly, long budget, Executor background) {
    return new MultimapStore(
        disk, readOnly, new Settings(1 << 30, 4096, budget, background, OptionalLong.of(1), null));
  }

  private MultimapStore open(boolean readOnly) {
    return open(readOnly, 256 << 20, Runnable::run);
  }

  private static byte[] key(long pair) {
    return bytes(pair % 2 == 0 ? pair % 10 : pair / 8);
  }

  private void load(int pairs) {
    try (MultimapStore store = open(false)) {
      for (long pair = 0; pair < pairs; pair++) {
        store.put(key(pair), bytes(pair));
      }
      store.commit();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10_000, 100_000})
  void aColdOperationReadsAndWritesAFewPagesAtAnySize(int pairs) {
    load(pairs);
    long mostRead = 0;
    long mostWritten = 0;
    for (long pair = 0; pair < pairs; pair += pairs / 20 + 1) {
      try (MultimapStore store = open(true)) {
        disk.bytesLoaded = 0;
        assertThat(store.containsEntry(key(pair), bytes(pair))).isTrue();
        mostRead = Math.max(mostRead, disk.bytesLoaded);
      }
      try (MultimapStore store = open(false)) {
        store.put(key(pair), bytes(~pair));
        store.commit();
        disk.bytesWritten = 0;
      }
      mostWritten = Math.max(mostWritten, disk.bytesWritten);
    }
    System.out.println(
        pairs + " pairs: " + mostRead / PAGE + " pages read, " + mostWritten / PAGE + " written");
    // Four pages with a leaf each, a branch, and one more page for a second bucket or a straddle.
    assertThat(mostRead).isBetween(2L * PAGE, 10L * PAGE);
    assertThat(mostWritten).isBetween(2L * PAGE, 24L * PAGE);
  }

  @Test
  void aColdScanReadsInLongRuns() {
    load(200_000);
    try (MultimapStore store = open(true)) {
      disk.loads = 0;
      disk.bytesLoaded = 0;
      store.forEachValue(key(0), value -> {});
      long bytes = 9 * store.count(key(0));
      assertThat(disk.bytesLoaded).isBetween(bytes - PAGE, bytes + 10 * PAGE);
      assertThat(disk.loads).isLessThan(12);
    }
  }

  @Test
  void onceTheSystemEvictsPagesAreAskedForBeforeTheyAreTouched() {
    load(20_000);
    try (MultimapStore store = open(true)) {
      store.check();
      disk.evicting = true;
      disk.loads = 0;
      for (long pair = 0; pair < 2000; pair++) {
        store.containsEntry(key(pair), bytes(pair));
      }
      // Sampling alone would load a few dozen.
      assertThat(disk.loads).isGreaterThan(200);
    }
  }

  @Test
  void aPageIsWrittenOnceForEachCheckpoint() {
    load(200_000);
    long dataBytes = disk.open("data-0", SimulatedDisk.Mode.READ).length();
    long logged = 200_000 * 19;
    assertThat(disk.bytesWritten).isBetween(dataBytes + logged, dataBytes + logged * 11 / 10);
  }

  /** The background never runs here, so only the budget can make the store write. */
  @Test
  void changesNeverOutgrowTheirBudget() {
    int budget = 1 << 20;
    try (MultimapStore store = open(false, budget, never -> {})) {
      for (long n = 0; n < 4000; n++) {
        store.put(bytes(n), new byte[1000]);
        long inFile = disk.open("data-0", SimulatedDisk.Mode.READ).length();
        assertThat(n * 1000 - inFile).isLessThan(budget);
      }
      store.commit();
      store.compact();
      assertThat(store.stats().fileBytes()).isLessThan(store.stats().usedBytes() * 21 / 20);
      store.check();
    }
  }

  /** The flush is stuck in its first write, as on a disk that cannot keep up. */
  @Test
  void updatesPauseBesideASlowFlushAndStillEnd(@TempDir Path directory) {
    CompletableFuture<Void> stuck = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    Thread writer = Thread.currentThread();
    Disk slow =
        Fixtures.watching(
            new LocalDisk(directory),
            () -> {
              if (Thread.currentThread() != writer) {
                stuck.complete(null);
                released.completeOnTimeout(null, 20, TimeUnit.SECONDS).join();
              }
            });
    AtomicBoolean started = new AtomicBoolean();
    Executor background =
        job -> {
          started.set(true);
          new Thread(job).start();
          stuck.join();
        };
    Settings settings =
        new Settings(1 << 30, 1 << 24, 2 << 20, background, OptionalLong.of(1), null);
    try (DictionaryStore store = new DictionaryStore(slow, false, settings)) {
      long n = 0;
      while (!started.get()) {
        store.put(bytes(n++), new byte[1000]);
      }
      long waitsBefore = waits();
      int puts = 0;
      for (; waits() - waitsBefore < 20 && !released.isDone() && puts < 1000; puts++) {
        store.put(bytes(n++), new byte[1000]);
      }
      for (int more = 0; more < 10; more++) {
        long before = waits();
        store.put(bytes(n++), new byte[1000]);
        assertThat(waits()).as("once puts pause, each does").isGreaterThan(before);
      }
      assertThat(released.complete(null)).as("no put waited for the flush to end").isTrue();
      store.commit();
      assertThat(puts).as("the first puts do not pause").isBetween(50, 999);
    }
  }

  private static long waits() {
    return ManagementFactory.getThreadMXBean()
        .getThreadInfo(Thread.currentThread().getId())
        .getWaitedCount();
  }

  @Test
  void underWindowsRulesSpaceStillComesBack() {
    disk.mappingsHoldFiles = true;
    load(50_000);
    long full = disk.bytes();
    try (MultimapStore store = open(false)) {
      store.put(key(1), bytes(-1));
      store.commit();
      open(true, 50_000, Runnable::run).close();
      store.compact();
      assertThat(disk.list()).hasSize(3);
      assertThat(disk.bytes()).isLessThan(full);
      store.clear();
      store.commit();
    }
    try (MultimapStore store = open(false)) {
      store.commit(bytes("a checkpoint that moves to the front of the file"));
    }
    assertThat(disk.bytes()).isLessThan(full / 10);
    disk.forEachFile(file -> assertThat(file.isMapped()).isFalse());
  }
}
