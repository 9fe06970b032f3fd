package dev.steadymap.store.internal.format1;

import dev.steadymap.internal.hash.Mix;
import dev.steadymap.store.internal.disk.Fault;
import dev.steadymap.store.internal.disk.MappedReads;
import dev.steadymap.store.internal.layout.Contents;
import dev.steadymap.store.internal.layout.Hashing;
import dev.steadymap.store.internal.layout.Shape;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Format 1's records, arrays and blobs. */
public final class OldContents implements Contents {
  private static final long NONE = -1;
  private static final int ALLOCATOR_WORDS = 37;
  private static final int SCANNED = 16;
  private static final int COUNTS_OR_LENGTH = 8;
  private static final int ARRAY = 16;
  private static final int OLD_ARRAY = 24;
  private static final int BLOB = 0xFF;
  private static final int MAX_INLINE_BYTES = 32;

  private final OldPages pages;
  private final long seed;
  private final Hashing hashing;
  private final OldTable keys;

  /** Null in a dictionary. */
  private final @Nullable OldTable pairs;

  private final int headerBytes;
  private final long size;

  /** Takes the words that were saved with the checkpoint. */
  public OldContents(OldPages pages, Shape shape, long seed, LongBuffer saved) {
    this.pages = pages;
    this.seed = seed;
    this.hashing = new Hashing(seed);
    boolean multimap = shape == Shape.MULTIMAP;
    this.headerBytes = multimap ? 32 : 16;
    try {
      this.keys = new OldTable(pages, saved, true);
      this.pairs = multimap ? new OldTable(pages, saved, false) : null;
      this.size = multimap ? saved.get(new long[ALLOCATOR_WORDS]).get() : keys.size();
    } catch (BufferUnderflowException e) {
      throw new Fault(Fault.Kind.DAMAGED, "damaged: the manifest is cut short", e);
    }
    Fault.require(
        size >= keys.size() && size <= pages.capacity() / Long.BYTES,
        "the number of pairs is impossible");
  }

  /** Returns the words of a store that has never had a checkpoint. */
  public static LongBuffer nothingSaved() {
    int table = 1 + OldTable.FIXED_WORDS;
    return LongBuffer.allocate(2 * table + ALLOCATOR_WORDS + 1)
        .put(0, OldTable.FIXED_WORDS)
        .put(table, OldTable.FIXED_WORDS);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public long keyCount() {
    return keys.size();
  }

  @Override
  public byte[] keyAt(long position) {
    return key(pages.getLong(position * Long.BYTES));
  }

  private byte[] key(long record) {
    int length = (int) pages.getLong(record) & 0xFF_FFFF;
    Fault.require(length <= MAX_KEY_BYTES, "a key has an impossible length");
    return pages.read(record + headerBytes, length);
  }

  private long find(byte[] key) {
    return keys.find(hashing.of(key), record -> Arrays.equals(key(record), key));
  }

  @Override
  public int count(byte[] key) {
    return countIn(find(key));
  }

  private int countIn(long record) {
    if (record == NONE || pairs == null) {
      return record == NONE ? 0 : 1;
    }
    int count = (int) pages.getLong(record + COUNTS_OR_LENGTH);
    Fault.require(count >= 0 && count <= size, "a key has an impossible count");
    return count;
  }

  @Override
  public boolean containsEntry(byte[] key, byte[] value) {
    return positionOf(find(key), value) >= 0;
  }

  private long positionOf(long record, byte[] value) {
    int count = countIn(record);
    if (pairs != null && count > SCANNED) {
      long tag = Mix.toWord(hashing.of(value), Mix.toWord(record, seed)) & (-1L << 32);
      long position = pairs.find(tag, hint -> hint < count && holds(record, (int) hint, value));
      if (position >= 0) {
        return position;
      }
    }
    for (int position = 0; position < Math.min(count, SCANNED); position++) {
      if (holds(record, position, value)) {
        return position;
      }
    }
    return -1;
  }

  private boolean holds(long record, int position, byte[] value) {
    if (pairs != null) {
      // This spares reading a long value that cannot match.
      long word = pages.getLong(slot(record, position));
      long length = (word & 0xFF) == BLOB ? pages.getLong(blob(word) + Long.BYTES) : word & 0xFF;
      if (length != value.length) {
        return false;
      }
    }
    return Arrays.equals(value(record, position), value);
  }

  @Override
  public byte @Nullable [] valueAt(byte[] key, int position) {
    long record = find(key);
    return position < countIn(record) ? value(record, position) : null;
  }

  private long slot(long record, int position) {
    long crossover = pages.getLong(record + COUNTS_OR_LENGTH) >>> 32;
    long array = pages.getLong(record + (position < crossover ? OLD_ARRAY : ARRAY));
    return (array >>> 18) + position * ((array >>> 6) & 0x3F);
  }

  private static long blob(long word) {
    return word >>> 22 << 4;
  }

  private byte[] value(long record, int position) {
    if (pairs == null) {
      return readValue(record + headerBytes + key(record).length, record + COUNTS_OR_LENGTH);
    }
    long slot = slot(record, position);
    long word = pages.getLong(slot);
    int length = (int) word & 0xFF;
    if (length == BLOB) {
      return readValue(blob(word) + 2 * Long.BYTES, blob(word) + Long.BYTES);
    }
    Fault.require(length <= MAX_INLINE_BYTES, "a value has an impossible length");
    return pages.read(slot + 1, length);
  }

  private byte[] readValue(long address, long addressOfLength) {
    long length = pages.getLong(addressOfLength);
    Fault.require(
        length >= 0 && length <= Math.min(MAX_VALUE_BYTES, pages.capacity()),
        "a value has an impossible length");
    return pages.read(address, (int) length);
  }

  @Override
  public void forEachValue(byte[] key, Consumer<ByteBuffer> action) {
    long record = find(key);
    int count = countIn(record);
    MappedReads.confirm();
    for (int position = 0; position < count; position++) {
      byte[] value = value(record, position);
      MappedReads.confirm();
      action.accept(ByteBuffer.wrap(value).asReadOnlyBuffer());
    }
  }

  @Override
  public int mostMoves() {
    return 0;
  }

  /** Checks what reading relies on. Nothing will ever use the free lists. */
  @Override
  public void check() {
    long counted = 0;
    for (long place = 0; place < keyCount() && counted <= size; place++) {
      long record = pages.getLong(place * Long.BYTES);
      Fault.require(pages.getLong(record) >>> 32 == place, "a key is out of place in the list");
      Fault.require(find(key(record)) == record, "a listed key cannot be found");
      int count = countIn(record);
      Fault.require(count > 0, "a key has no values");
      for (int position = 0; position < count; position++) {
        Fault.require(
            positionOf(record, value(record, position)) == position,
            "a value is repeated or not indexed");
      }
      counted += count;
    }
    Fault.require(counted == size, "the size is not the number of pairs");
  }
}
