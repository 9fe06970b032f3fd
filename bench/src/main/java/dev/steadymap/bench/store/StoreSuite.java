package dev.steadymap.bench.store;

import static dev.steadymap.bench.harness.Contenders.STEADYMAP;
import static dev.steadymap.bench.harness.Sizes.MILLION;
import static dev.steadymap.bench.harness.Sizes.THOUSAND;
import static dev.steadymap.bench.store.DiskMultimap.LMDB;
import static dev.steadymap.bench.store.DiskMultimap.MVSTORE;
import static dev.steadymap.bench.store.DiskMultimap.PEERS;
import static dev.steadymap.bench.store.DiskMultimap.ROCKSDB;
import static dev.steadymap.bench.store.StoreFigures.BYTES;
import static dev.steadymap.bench.store.StoreFigures.COMMIT;
import static dev.steadymap.bench.store.StoreFigures.COMPACTED;
import static dev.steadymap.bench.store.StoreFigures.CONTAINS;
import static dev.steadymap.bench.store.StoreFigures.CONTIGUITY;
import static dev.steadymap.bench.store.StoreFigures.PRESENT;
import static dev.steadymap.bench.store.StoreFigures.PUT;
import static dev.steadymap.bench.store.StoreFigures.REOPEN;
import static dev.steadymap.bench.store.StoreFigures.SCAN;
import static dev.steadymap.bench.store.StoreFigures.SINGLE;
import static dev.steadymap.bench.store.StoreFigures.SLOWEST_COMMIT;
import static dev.steadymap.bench.store.StoreFigures.SLOWEST_PUT;
import static dev.steadymap.bench.store.StoreFigures.WRITTEN;

import dev.steadymap.bench.harness.Choices;
import dev.steadymap.bench.harness.Figures;
import dev.steadymap.bench.harness.Jvm;
import dev.steadymap.bench.harness.Results;
import dev.steadymap.bench.harness.Session;
import dev.steadymap.bench.harness.Sizes;
import dev.steadymap.bench.harness.Suite;
import dev.steadymap.bench.harness.Table;
import dev.steadymap.bench.harness.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The multimap on disk beside its peers. The files go in {@code java.io.tmpdir}. If {@code
 * STEADYMAP_BENCH_STORES} names a directory, the large stores go there instead and are kept for
 * later runs.
 */
public final class StoreSuite implements Suite {
  private static final int FULL_SIZE = 8 * MILLION;

  private static final int LARGE_FACTOR = 10;

  private static final String LOAD = "load";
  private static final String COMPACT = "compact";
  private static final String LARGE = "large";
  private static final String SCARCE = "scarce";
  private static final String PREPARE = "prepare";

  private record Row(String label, String figure) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("Put, commits included, ns", PUT),
          new Row("Slowest put, ms", SLOWEST_PUT),
          new Row("Median commit, ms", COMMIT),
          new Row("Slowest commit, ms", SLOWEST_COMMIT),
          new Row("One put and its commit, us", SINGLE),
          new Row("Reopen and look up, ms", REOPEN),
          new Row("Contains, ns", CONTAINS),
          new Row("Contains of present pairs, ns", PRESENT),
          new Row("Cold contains, us", ColdLookups.MICROS),
          new Row("Cold contains, KiB read", ColdLookups.KIBIBYTES),
          new Row("Contains after compacting, ns", CONTAINS + COMPACTED),
          new Row("Scan, ns a value", SCAN),
          new Row("Scan after compacting, ns a value", SCAN + COMPACTED),
          new Row("Bytes written a pair", WRITTEN),
          new Row("Bytes a pair", BYTES),
          new Row("Bytes a pair after compacting", BYTES + COMPACTED),
          new Row("Contiguity", CONTIGUITY),
          new Row("Contiguity after compacting", CONTIGUITY + COMPACTED),
          new Row("Lookup with scarce memory, us", ScarceFigures.LOOKUP),
          new Row("Put with scarce memory, commits included, us", ScarceFigures.PUT),
          new Row("The same with closing included, us", ScarceFigures.PUT_AND_CLOSE),
          new Row("Slowest put with scarce memory, ms", ScarceFigures.SLOWEST_PUT));

  @Override
  public String name() {
    return "store";
  }

  @Override
  public String summary() {
    return "8m and 80m long pairs on disk, beside LMDB and RocksDB";
  }

  @Override
  public Choices contenders() {
    return Choices.of(STEADYMAP, LMDB, ROCKSDB).orOnRequest(MVSTORE);
  }

  /** The last three use ten times the pairs. Preparing only fills the large stores, untimed. */
  @Override
  public Choices operations() {
    return Choices.of(LOAD, COMPACT, LARGE, SCARCE).orOnRequest(PREPARE);
  }

  @Override
  public void run(Session session) {
    List<String> operations = session.operations();
    for (int size : session.sizes(List.of(FULL_SIZE), List.of(100 * THOUSAND))) {
      double put = Double.NaN;
      if (operations.contains(LOAD) || operations.contains(COMPACT)) {
        put = inMemory(session, size, operations.contains(COMPACT));
      }
      String kept = System.getenv("STEADYMAP_BENCH_STORES");
      Path stores = kept == null ? Machine.newDirectory() : Path.of(kept);
      try {
        int large = Math.multiplyExact(LARGE_FACTOR, size);
        if (operations.contains(LARGE) && session.contenders().contains(STEADYMAP)) {
          large(session, new LargeStore(STEADYMAP, large, stores.toString()), put);
        }
        if (operations.contains(SCARCE) || operations.contains(PREPARE)) {
          scarce(session, large, stores, operations.contains(SCARCE));
        }
      } finally {
        if (kept == null) {
          Machine.delete(stores);
        }
      }
    }
  }

  /** Returns Steadymap's mean put. */
  private static double inMemory(Session session, int size, boolean compacting) {
    Results results =
        new Results(
            session.contenders(),
            contender ->
                session.fork(jvm(contender, size), new StoreFigures(contender, size, compacting)));
    session.print(
        Sizes.format(size) + " long pairs with Zipf keys, and a synced commit every 100,000.",
        table(results));
    judge(session, results, size);
    return results.get(STEADYMAP, PUT);
  }

  private static void large(Session session, LargeStore store, double smallPut) {
    Figures figures = session.fork(jvm(STEADYMAP, store.size()), new LargeStore.TimedLoad(store));
    session.print(
        "The same load of " + Sizes.format(store.size()) + " pairs.",
        table(new Results(List.of(STEADYMAP), any -> figures)));
    String subject = "Store of " + Sizes.format(store.size()) + ", ";
    session.judge(Target.atMost(subject + "slowest put, ms", figures.get(SLOWEST_PUT), 20));
    session.judge(Target.atMost(subject + "bytes written a pair", figures.get(WRITTEN), 300));
    session.judge(
        Target.atMost(subject + "mean put / that at a tenth", figures.get(PUT) / smallPut, 1.5));
    session.judge(
        Target.atMost(subject + "KiB of a cold contains", figures.get(ColdLookups.KIBIBYTES), 24));
  }

  private static void scarce(Session session, int size, Path stores, boolean measuring) {
    List<String> contenders = new ArrayList<>(session.contenders());
    contenders.remove(MVSTORE);
    for (String contender : contenders) {
      LargeStore store = new LargeStore(contender, size, stores.toString());
      if (!store.isFilled()) {
        Jvm jvm = Jvm.withRoomFor(size * LargeStore.Fill.HEAP_BYTES_A_PAIR);
        session.fork(jvm.withFlags(LmdbStore.JVM_FLAGS), new LargeStore.Fill(store));
      }
    }
    if (contenders.contains(STEADYMAP)) {
      LargeStore copy = new LargeStore(DiskMultimap.COMPACTED, size, stores.toString());
      if (!copy.isFilled()) {
        LargeStore original = new LargeStore(STEADYMAP, size, stores.toString());
        session.fork(jvm(STEADYMAP, size), new LargeStore.CompactedCopy(copy, original));
      }
      contenders.add(contenders.indexOf(STEADYMAP) + 1, copy.contender());
    }
    if (!measuring) {
      return;
    }
    int seconds = session.quick() ? 1 : 60;
    Ballast ballast = session.quick() ? Ballast.NONE : Ballast.leaving(3L << 29);
    try (ballast) {
      Results results =
          new Results(
              contenders,
              contender ->
                  session.fork(
                      jvm(contender, size),
                      new ScarceFigures(
                          new LargeStore(contender, size, stores.toString()), seconds)));
      session.print(Sizes.format(size) + " pairs, " + ballast + ".", table(results));
      for (String figure : List.of(ScarceFigures.LOOKUP, ScarceFigures.PUT)) {
        String subject = "Store of " + Sizes.format(size) + ", " + figure + ": Steadymap / LMDB";
        session.judge(Target.atMost(subject, results.ratio(figure, STEADYMAP, LMDB), 1));
      }
    }
  }

  /** Only MVStore keeps its data on the heap. The others get 256 MiB at any size. */
  private static Jvm jvm(String contender, int size) {
    long cache = Math.min(size * 400L, (3L * H2Store.CACHE_MEBIBYTES) << 20);
    Jvm jvm = Jvm.withRoomFor(contender.equals(MVSTORE) ? cache : 0);
    return contender.equals(LMDB) ? jvm.withFlags(LmdbStore.JVM_FLAGS) : jvm;
  }

  private static Table table(Results results) {
    List<String> headings = new ArrayList<>(List.of("Figure"));
    headings.addAll(results.contenders());
    Table table = new Table(headings);
    for (Row row : ROWS) {
      List<Object> cells = new ArrayList<>(List.of(row.label));
      results.contenders().forEach(contender -> cells.add(results.get(contender, row.figure)));
      if (cells.stream().anyMatch(cell -> cell instanceof Double figure && !figure.isNaN())) {
        table.row(cells.toArray());
      }
    }
    return table;
  }

  private static void judge(Session session, Results results, int size) {
    boolean asStated =
        size == FULL_SIZE && results.contenders().containsAll(List.of(LMDB, ROCKSDB));
    String store = "Store of " + Sizes.format(size) + ", ";
    for (String figure : List.of(PUT, PRESENT, SCAN)) {
      double lead = results.best(figure, PEERS) / results.get(STEADYMAP, figure);
      int wanted = figure.equals(SCAN) ? 3 : 2;
      session.judge(
          Target.atLeast(store + figure + ": best peer / Steadymap", lead, wanted), asStated);
    }
    double read = results.get(STEADYMAP, ColdLookups.KIBIBYTES);
    session.judge(Target.atMost(store + "KiB of a cold contains", read, 20), size == FULL_SIZE);
    double cold = results.ratio(ColdLookups.MICROS, STEADYMAP, LMDB);
    session.judge(
        Target.atMost(store + "cold contains: Steadymap / LMDB", cold, 1.5), size == FULL_SIZE);
    double bytes = results.get(STEADYMAP, BYTES + COMPACTED);
    session.judge(Target.atMost(store + "bytes a pair" + COMPACTED, bytes, 64), size == FULL_SIZE);
  }
}
