package dev.steadymap.store.internal.layout;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What can be asked of a store of any format. A dictionary has one value for each key. */
public interface Contents {
  int MAX_KEY_BYTES = 1 << 20;
  int MAX_VALUE_BYTES = 1 << 26;

  /** Returns the number of pairs. */
  long size();

  long keyCount();

  /** Returns the key at a position below {@link #keyCount}. */
  byte[] keyAt(long position);

  int count(byte[] key);

  boolean containsEntry(byte[] key, byte[] value);

  /** Returns a key's value at a position, or null if it has not so many. */
  byte @Nullable [] valueAt(byte[] key, int position);

  /**
   * Passes on a key's values, in the order of their positions. It confirms what it has read before
   * it passes anything on, and before it returns.
   */
  void forEachValue(byte[] key, Consumer<ByteBuffer> action);

  /** Returns the most entries that one update has moved. */
  int mostMoves();

  /** Checks every invariant, in linear time and constant memory. */
  void check();
}
