package dev.steadymap.store;

import static dev.steadymap.store.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that release 1.0.0 had. These use only its API, so they can be run against it too. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HardCasesTest {
  @TempDir Path temporary;

  private Path directory() {
    return temporary.resolve("store");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void copyingAnOpenStoreLetsInNoSecondWriter() throws IOException {
    Path copy = Files.createDirectory(temporary.resolve("copy"));
    try (MultimapStore first = MultimapStore.open(directory())) {
      first.commit(bytes("before"));
      for (String name : directory().toFile().list()) {
        Files.copy(directory().resolve(name), copy.resolve(name));
      }
      try (Child child = new Child("64m", SharingTest.Opener.class, directory())) {
        assertThat(child.readLine()).endsWith("already open for writing in another process");
      }
      try (Child child = new Child("64m", SharingTest.Opener.class, copy)) {
        assertThat(child.readLine()).as("the copy is not locked").isEqualTo("0 pair");
      }
      first.commit(bytes("after"));
    }
  }

  /** As between containers, the second writer cannot see the first one's process. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aWriterThatCannotBeSeenIsStoppedInstead() throws IOException {
    try (MultimapStore first = MultimapStore.open(directory())) {
      first.put(bytes(1), bytes(1));
      first.commit();
      for (String name : directory().toFile().list()) {
        Files.readAllBytes(directory().resolve(name));
        if (name.startsWith(".writer-")) {
          Files.move(directory().resolve(name), directory().resolve(".writer-elsewhere"));
        }
      }
      try (Child child = new Child("64m", SharingTest.Opener.class, directory())) {
        assertThat(child.readLine()).isEqualTo("1 pair");
        Map<String, byte[]> seconds = Fixtures.read(directory());
        assertThatThrownBy(() -> first.commit(bytes("lost"))).hasMessageContaining("lost its lock");
        assertThat(Fixtures.read(directory())).containsExactlyEntriesOf(seconds);
        assertThat(directory().resolve(".writer-elsewhere")).doesNotExist();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 10})
  @EnabledOnOs(OS.LINUX)
  void anUnreadableFileFailsAWarmReaderForGood(int firstScanned) throws IOException {
    List<String> flags = List.of("-Xmx64m", "-Xbatch", "-DfirstScanned=" + firstScanned);
    try (Child child = new Child(flags, WarmReader.class, directory())) {
      assertThat(child.readLine()).isEqualTo("0 answers, 1000 failures");
      assertThat(child.readLine()).isEqualTo("still failed");
      assertThat(child.readLine()).isEqualTo("closed");
    }
  }

  /** Cuts the data file off under lookups that the optimizing compiler has compiled. */
  static final class WarmReader {
    /** Keys from 10 on are absent. If it is negative, pairs are looked up instead. */
    private static final int FIRST_SCANNED = Integer.getInteger("firstScanned");

    public static void main(String[] arguments) throws IOException {
      Path directory = Path.of(arguments[0]);
      try (MultimapStore store = MultimapStore.open(directory)) {
        for (long n = 0; n < 1000; n++) {
          store.put(bytes(n % 10), bytes(n));
        }
        store.commit();
      }
      MultimapStore store = MultimapStore.openReadOnly(directory);
      for (int round = 0; round < 60; round++) {
        lookUp(store);
      }
      byte[] data = Files.readAllBytes(directory.resolve("data-0"));
      Files.write(directory.resolve("data-0"), new byte[0]);
      int answers = lookUp(store);
      System.out.println(answers + " answers, " + (1000 - answers) + " failures");
      Files.write(directory.resolve("data-0"), data);
      System.out.println(lookUp(store) == 0 ? "still failed" : "answers again");
      store.close();
      System.out.println("closed");
    }

    private static int lookUp(MultimapStore store) {
      int answers = 0;
      for (long n = 0; n < 1000; n++) {
        try {
          if (FIRST_SCANNED >= 0) {
            store.forEachValue(bytes((n + FIRST_SCANNED) % 20), value -> {});
          } else {
            store.containsEntry(bytes(n % 10), bytes(n));
          }
          answers++;
        } catch (StoreException e) {
          answers += e.reason() == StoreException.Reason.IO ? 0 : 1;
        }
      }
      return answers;
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void closingAndCompactingLetGoOfFilesAtOnce() throws IOException {
    try (MultimapStore store = MultimapStore.open(directory())) {
      store.put(bytes(1), new byte[100_000]);
      store.commit();
      store.compact();
      store.compact();
      assertThat(mappedFiles()).isNotEmpty().noneMatch(line -> line.endsWith("(deleted)"));
      MultimapStore.openReadOnly(directory()).close();
    }
    assertThat(mappedFiles()).isEmpty();
  }

  private List<String> mappedFiles() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.contains(directory().toString()))
        .toList();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void rollingBackOnePutReadsAndWritesNextToNothing() throws IOException {
    try (MultimapStore store = MultimapStore.open(directory())) {
      for (long n = 0; n < 300_000; n++) {
        store.put(bytes(n % 30_000), bytes(n));
      }
      store.commit();
      store.put(bytes(1), bytes(-1));
      long before = bytesThroughCalls();
      store.rollback();
      assertThat(bytesThroughCalls() - before).isLessThan(500_000);
      assertThat(store.size()).isEqualTo(300_000);
      store.check();
    }
  }

  private static long bytesThroughCalls() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/io")).stream()
        .filter(line -> line.contains("char:"))
        .mapToLong(line -> Long.parseLong(line.substring(line.indexOf(' ') + 1)))
        .sum();
  }

  @Test
  void readersGoOnWhileAPutWaitsForASlowScan() throws Exception {
    try (MultimapStore store = MultimapStore.open(directory())) {
      store.put(bytes(1), bytes(1));
      Thread writer = new Thread(() -> store.put(bytes(2), bytes(2)));
      CompletableFuture<Long> read = new CompletableFuture<>();
      store.forEachValue(
          bytes(1),
          value -> {
            writer.start();
            while (writer.getState() == Thread.State.RUNNABLE) {
              Thread.onSpinWait();
            }
            new Thread(() -> read.complete(store.size())).start();
            read.completeOnTimeout(-1L, 10, TimeUnit.SECONDS).join();
          });
      writer.join();
      store.commit();
      assertThat(read.join()).isEqualTo(1);
      assertThat(store.size()).isEqualTo(2);
    }
  }

  /** {@code -Dsteadymap.pairs=1000000} is the full run. */
  @Test
  void roomFreedBySetsOfOneSizeServesSetsOfAnother() {
    int pairs = Integer.getInteger("steadymap.pairs", 50_000);
    try (MultimapStore store = MultimapStore.open(directory())) {
      for (int size = 16; size <= 4096; size *= 2) {
        for (long n = 0; n < pairs; n++) {
          store.put(bytes(n / size), bytes(n));
        }
        store.commit();
        for (long key = 0; size < 4096 && key <= pairs / size; key++) {
          store.removeAll(bytes(key));
        }
        store.commit();
      }
      System.out.println("churned and open: " + store.stats());
    }
    try (MultimapStore store = MultimapStore.open(directory())) {
      StoreStats churned = store.stats();
      store.compact();
      System.out.println("churned: " + churned + ", compacted: " + store.stats());
      assertThat(churned.fileBytes()).isLessThanOrEqualTo(4 * store.stats().fileBytes());
    }
  }

  @ParameterizedTest
  @CsvSource({"1, false", "4, false", "32, false", "1, true", "4, true", "32, true"})
  void longValuesTakeLittleMoreThanTheirSize(int kibibytes, boolean dictionary) {
    int count = 4096 / kibibytes;
    try (Store store =
        dictionary ? DictionaryStore.open(directory()) : MultimapStore.open(directory())) {
      for (long n = 0; n < count; n++) {
        byte[] value = new byte[kibibytes << 10];
        new SplittableRandom(n).nextBytes(value);
        if (store instanceof MultimapStore multimap) {
          multimap.put(bytes(n), value);
        } else {
          ((DictionaryStore) store).put(bytes(n), value);
        }
      }
      store.commit();
      long most = (long) (1.3 * (4 << 20));
      assertThat(store.stats().usedBytes()).isLessThan(most);
      store.compact();
      assertThat(store.stats().fileBytes()).isLessThan(most);
    }
  }
}
