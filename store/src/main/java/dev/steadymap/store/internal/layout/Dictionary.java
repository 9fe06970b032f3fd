package dev.steadymap.store.internal.layout;

import dev.steadymap.store.internal.disk.Fault;
import dev.steadymap.store.internal.disk.MappedReads;
import dev.steadymap.store.internal.space.AddressSpace;
import dev.steadymap.store.internal.space.Geometry;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One value for each key. A record holds the value's length, the key and then the value. */
final class Dictionary extends Content {
  private static final int VALUE_LENGTH = 8;

  Dictionary(AddressSpace space, long seed) {
    super(space, seed);
  }

  @Override
  public long size() {
    return keys.count();
  }

  @Override
  public int count(byte[] key) {
    return keys.find(key) == Keys.NONE ? 0 : 1;
  }

  @Override
  public boolean containsEntry(byte[] key, byte[] value) {
    return Arrays.equals(valueAt(key, 0), value);
  }

  @Override
  public byte @Nullable [] valueAt(byte[] key, int position) {
    long record = position == 0 ? keys.find(key) : Keys.NONE;
    return record == Keys.NONE
        ? null
        : space.read(Keys.end(record, key.length), valueLength(record));
  }

  @Override
  public void forEachValue(byte[] key, Consumer<ByteBuffer> action) {
    byte[] value = valueAt(key, 0);
    MappedReads.confirm();
    if (value != null) {
      action.accept(ByteBuffer.wrap(value).asReadOnlyBuffer());
    }
  }

  @Override
  long update(Change change, long hash, byte[] key, byte[] value) {
    Fault.require(change != Change.REMOVE_PAIR, "the journal is a multimap's");
    long record = keys.find(hash, key);
    if (change == Change.PUT) {
      put(record, hash, key, value);
    } else if (record == Keys.NONE) {
      return 0;
    } else {
      keys.remove(hash, record);
      keys.free(record);
    }
    return 1;
  }

  private void put(long old, long hash, byte[] key, byte[] value) {
    int size = Sizes.of(Keys.end(0, key.length) + value.length);
    long record = old;
    if (old == Keys.NONE) {
      record = keys.add(hash, key, size);
    } else if (keys.size(old) != size || valueLength(old) - value.length >= Geometry.PAGE_BYTES) {
      // A large block that kept a much shorter value would keep the pages of the longer.
      record = keys.replace(hash, key, old, size);
      keys.free(old);
    }
    space.putLong(record + VALUE_LENGTH, value.length);
    space.write(Keys.end(record, key.length), value, 0, value.length);
  }

  private int valueLength(long record) {
    return Slots.valueLength(space.getLong(record + VALUE_LENGTH), space.capacity());
  }

  @Override
  public void copyFrom(Contents source, Runnable betweenPairs) {
    keys.reserve(source.keyCount());
    for (long position = 0; position < source.keyCount(); position++) {
      byte[] key = source.keyAt(position);
      byte[] value = source.valueAt(key, 0);
      if (value == null || count(key) != 0) {
        throw Fault.damaged("a listed key is repeated or cannot be found");
      }
      betweenPairs.run();
      apply(Change.PUT, key, value);
    }
  }

  @Override
  void checkRecords(Tiling inUse) {
    for (long position = 0; position < size(); position++) {
      long record = keys.checkedRecordAt(position);
      keys.checkBlock(
          record, Keys.end(record, keys.keyLength(record)) + valueLength(record), inUse);
    }
  }
}
