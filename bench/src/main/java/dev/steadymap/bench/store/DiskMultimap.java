package dev.steadymap.bench.store;

import dev.steadymap.bench.harness.Contenders;
import java.nio.file.Path;
import java.util.List;

/** A contender that keeps sets of longs on disk. */
interface DiskMultimap extends AutoCloseable {
  String LMDB = "lmdb";
  String ROCKSDB = "rocksdb";
  String MVSTORE = "mvstore";
  String COMPACTED = "steadymap-compacted";
  List<String> PEERS = List.of(LMDB, ROCKSDB, MVSTORE);

  /** What a contender is opened for, which decides its settings. */
  enum Use {
    /** Its files fit in memory. */
    WARM,
    /** Lookups, with none of its files in memory. */
    COLD,
    /** Lookups and puts, with less memory than its files need. */
    SCARCE
  }

  /** The memory of its own that a contender may keep when memory is scarce. */
  long SCARCE_BYTES = 256L << 20;

  static DiskMultimap open(String contender, Path directory, Use use) throws Exception {
    return switch (contender) {
      case Contenders.STEADYMAP, COMPACTED -> new SteadyStore(directory, use);
      case LMDB -> new LmdbStore(directory, use);
      case ROCKSDB -> new RocksStore(directory, use);
      case MVSTORE -> new H2Store(directory);
      default -> throw new IllegalArgumentException(contender);
    };
  }

  /** Adds a pair, having found out whether it is new. */
  void put(long key, long value) throws Exception;

  /** Adds a pair that is known to be new, in the contender's fastest way. */
  default void putNew(long key, long value) throws Exception {
    put(key, value);
  }

  /** Makes the puts so far durable, all or none. Reads come only after it. */
  void commit() throws Exception;

  boolean contains(long key, long value) throws Exception;

  /** Adds up a key's values, in the contender's fastest way. */
  long sum(long key) throws Exception;

  /** Closes the contender, and leaves its files as small as it can make them. */
  void compactAndClose() throws Exception;

  @Override
  void close();
}
