package dev.steadymap.bench.store;

import dev.steadymap.bench.harness.Figures;
import dev.steadymap.bench.harness.Keys;
import dev.steadymap.bench.harness.Sizes;
import dev.steadymap.bench.harness.Task;
import dev.steadymap.bench.harness.WrongAnswerException;
import dev.steadymap.bench.store.DiskMultimap.Use;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A contender's store that outlives the JVM which fills it. */
record LargeStore(String contender, int size, String parent) implements Serializable {
  Path directory() {
    return Path.of(parent, contender + "-" + size);
  }

  private Path receipt() {
    return Path.of(directory() + ".filled");
  }

  boolean isFilled() {
    return Files.exists(receipt());
  }

  private Path makeEmpty() throws IOException {
    Files.deleteIfExists(receipt());
    Machine.delete(Files.createDirectories(directory()));
    return Files.createDirectory(directory());
  }

  @Override
  public String toString() {
    return contender + ", " + Sizes.format(size) + " pairs on disk";
  }

  /** Loads it as {@link StoreFigures} loads a smaller one, and then looks up cold. */
  record TimedLoad(LargeStore store) implements Task {
    @Override
    public Figures measure() throws Exception {
      Figures figures = new Figures();
      StoreFigures life = new StoreFigures(store.contender, store.size, false);
      life.warmUp();
      life.load(store.makeEmpty(), new PairSource(store.size), figures);
      Files.createFile(store.receipt());
      ColdLookups.measure(store.contender, store.directory(), store.size, figures);
      return figures;
    }

    @Override
    public String toString() {
      return store.toString();
    }
  }

  /** Fills it with a compacted copy of another, which is closed. */
  record CompactedCopy(LargeStore store, LargeStore original) implements Task {
    @Override
    public Figures measure() throws Exception {
      Path copy = store.makeEmpty();
      try (Stream<Path> files = Files.list(original.directory())) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file.getFileName()));
        }
      }
      DiskMultimap.open(store.contender, copy, Use.WARM).compactAndClose();
      Files.createFile(store.receipt());
      return new Figures();
    }

    @Override
    public String toString() {
      return "filling " + store;
    }
  }

  /**
   * Fills it quickly and untimed: key by key, in the order of their bytes. Each key's values still
   * come in their random order, so a tree's pages are about as full as in a real load.
   */
  record Fill(LargeStore store) implements Task {
    static final long HEAP_BYTES_A_PAIR = 12;

    private static final int PUTS_A_COMMIT = 1_000_000;

    @Override
    public Figures measure() throws Exception {
      PairSource source = new PairSource(store.size);
      int[] first = new int[source.ranks() + 1];
      int[] next = new int[store.size];
      Arrays.fill(first, -1);
      for (int index = store.size - 1; index >= 0; index--) {
        int rank = source.rank(index);
        next[index] = first[rank];
        first[rank] = index;
      }
      int[] ranks = source.scatteredRanks();
      IntArrays.quickSort(
          ranks, (one, other) -> Long.compareUnsigned(Keys.at(one), Keys.at(other)));
      try (DiskMultimap target = DiskMultimap.open(store.contender, store.makeEmpty(), Use.WARM)) {
        int puts = 0;
        for (int rank : ranks) {
          for (int index = first[rank]; index >= 0; index = next[index]) {
            target.putNew(Keys.at(rank), PairSource.value(index));
            if (++puts % PUTS_A_COMMIT == 0) {
              target.commit();
            }
          }
        }
        target.commit();
        WrongAnswerException.check("the pairs put", store.size, puts);
      }
      Files.createFile(store.receipt());
      return new Figures();
    }

    @Override
    public String toString() {
      return "filling " + store;
    }
  }
}
