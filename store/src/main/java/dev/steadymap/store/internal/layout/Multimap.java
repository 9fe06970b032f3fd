package dev.steadymap.store.internal.layout;

import dev.steadymap.store.internal.disk.Fault;
import dev.steadymap.store.internal.disk.MappedReads;
import dev.steadymap.store.internal.layout.ValueSets.Head;
import dev.steadymap.store.internal.space.AddressSpace;
import dev.steadymap.store.internal.table.CuckooTable;
import dev.steadymap.store.internal.table.Layout;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of values for each key. Removing a key only detaches its record. Later updates sweep its
 * entries out of the pair table.
 */
final class Multimap extends Content {
  /** Faster than updates can add values, so stale entries never pile up. */
  private static final int SWEPT_AN_UPDATE = 4;

  private static final int CELL_SIZE = Sizes.of(2 * Long.BYTES);

  private final CuckooTable pairs;
  private final Slots slots;
  private final ValueSets sets;
  private long size;

  /** A list of cells, each the next cell and a record that waits to be swept. */
  private long detached;

  Multimap(AddressSpace space, long seed) {
    super(space, seed);
    this.pairs =
        new CuckooTable(Layout.TAG_AND_POSITION, space, allocator.tableSpace(), meter, seed);
    this.slots = new Slots(space, allocator, hashing, meter);
    Overflow overflow = new Overflow(space, allocator, slots);
    this.sets = new ValueSets(space, keys, slots, overflow, new PairIndex(pairs, seed));
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int count(byte[] key) {
    long record = keys.find(key);
    return record == Keys.NONE ? 0 : sets.plausibleHead(record, key.length).count();
  }

  @Override
  public boolean containsEntry(byte[] key, byte[] value) {
    long code = slots.code(value);
    long record = keys.find(key);
    return record != Keys.NONE && sets.find(sets.head(record, key.length), code, value) >= 0;
  }

  @Override
  public byte @Nullable [] valueAt(byte[] key, int position) {
    long record = keys.find(key);
    if (record == Keys.NONE) {
      return null;
    }
    Head head = sets.head(record, key.length);
    return position < head.count() ? slots.read(sets.slot(head, position)) : null;
  }

  @Override
  public void forEachValue(byte[] key, Consumer<ByteBuffer> action) {
    long record = keys.find(key);
    if (record == Keys.NONE) {
      MappedReads.confirm();
    } else {
      sets.forEach(sets.plausibleHead(record, key.length), action);
    }
  }

  @Override
  long update(Change change, long hash, byte[] key, byte[] value) {
    long record = keys.find(hash, key);
    long added;
    if (change == Change.PUT) {
      added = put(record, hash, key, value);
    } else if (record == Keys.NONE) {
      return 0;
    } else {
      Head head = sets.head(record, key.length);
      added = change == Change.REMOVE_PAIR ? -remove(head, hash, value) : -detach(head, hash);
    }
    size += added;
    if (added != 0 && detached != 0) {
      sweep();
    }
    return Math.abs(added);
  }

  private int put(long record, long hash, byte[] key, byte[] value) {
    long code = slots.code(value);
    if (record == Keys.NONE) {
      sets.add(sets.create(hash, key, Slots.widthFor(value.length), 1), code, value);
      return 1;
    }
    Head head = sets.head(record, key.length);
    if (sets.find(head, code, value) >= 0) {
      return 0;
    }
    if (head.count() == Integer.MAX_VALUE) {
      throw new Fault(
          Fault.Kind.IO, "cannot grow: a key holds at most " + Integer.MAX_VALUE + " values");
    }
    sets.add(sets.makeRoom(head, hash, key, value.length), code, value);
    return 1;
  }

  private int remove(Head head, long hash, byte[] value) {
    int position = sets.find(head, slots.code(value), value);
    if (position < 0) {
      return 0;
    }
    if (head.count() == 1) {
      return detach(head, hash);
    }
    sets.remove(head, position);
    pairs.settle();
    return 1;
  }

  private int detach(Head head, long hash) {
    keys.remove(hash, head.record());
    if (head.beyond() == 0) {
      sets.free(head);
    } else {
      long cell = allocator.allocate(CELL_SIZE);
      space.putLong(cell, detached);
      space.putLong(cell + Long.BYTES, head.record());
      detached = cell;
    }
    return head.count();
  }

  private Head headOf(long record) {
    return sets.plausibleHead(record, keys.keyLength(record));
  }

  private void sweep() {
    for (int swept = 0; swept < SWEPT_AN_UPDATE && detached != 0; swept++) {
      long cell = detached;
      Head head = headOf(space.getLong(cell + Long.BYTES));
      Head left = sets.drop(head, head.count() - 1);
      meter.add(1);
      if (left.beyond() == 0) {
        sets.free(left);
        detached = space.getLong(cell);
        allocator.free(cell, CELL_SIZE);
      }
    }
    pairs.settle();
  }

  @Override
  public void copyFrom(Contents source, Runnable betweenPairs) {
    long counted = 0;
    long indexed = 0;
    for (long position = 0; position < source.keyCount() && counted <= source.size(); position++) {
      int count = source.count(source.keyAt(position));
      Fault.require(count > 0, "a listed key cannot be found");
      counted += count;
      indexed += Math.max(0, count - ValueSets.IN_RECORD);
    }
    Fault.require(counted == source.size(), "the size is not the number of pairs");
    keys.reserve(source.keyCount());
    pairs.reserve(indexed);
    for (long position = 0; position < source.keyCount(); position++) {
      copySet(source, source.keyAt(position), betweenPairs);
    }
    size = counted;
  }

  private void copySet(Contents source, byte[] key, Runnable betweenPairs) {
    int[] width = {0};
    source.forEachValue(
        key, value -> width[0] = Math.max(width[0], Slots.widthFor(value.remaining())));
    meter.begin();
    Head[] head = {sets.create(keys.hash(key), key, width[0], source.count(key))};
    source.forEachValue(
        key,
        buffer -> {
          byte[] value = new byte[buffer.remaining()];
          buffer.get(value);
          betweenPairs.run();
          meter.begin();
          head[0] = sets.add(head[0], slots.code(value), value);
        });
  }

  @Override
  int ownSavedWords() {
    return pairs.savedWords() + 2;
  }

  @Override
  void saveOwn(LongBuffer out) {
    pairs.save(out);
    out.put(size).put(detached);
  }

  @Override
  void restoreOwn(LongBuffer in) {
    pairs.restore(in);
    size = in.get();
    detached = in.get();
    Fault.require(
        size >= keyCount() && size <= space.capacity() / Slots.MIN_WIDTH,
        "the number of pairs is impossible");
  }

  @Override
  void checkRecords(Tiling inUse) {
    pairs.check(inUse::addTable);
    long counted = 0;
    long indexed = checkDetached(inUse);
    for (long position = 0; position < keyCount() && counted <= size; position++) {
      Head head = headOf(keys.checkedRecordAt(position));
      Fault.require(head.count() > 0, "a key has no values");
      sets.check(head, inUse);
      counted += head.count();
      indexed += head.beyond();
    }
    Fault.require(counted == size, "the size is not the number of pairs");
    Fault.require(indexed == pairs.size(), "the pair table has entries that no value owns");
  }

  /** Checks the records that wait to be swept, and returns their entries in the pair table. */
  private long checkDetached(Tiling inUse) {
    long entries = 0;
    for (long cell = detached; cell != 0; cell = space.getLong(cell)) {
      inUse.addBlock(cell, CELL_SIZE);
      Head head = headOf(space.getLong(cell + Long.BYTES));
      sets.check(head, inUse);
      entries += head.beyond();
      Fault.require(
          head.beyond() > 0 && entries <= pairs.size(), "the list of removed keys is impossible");
    }
    return entries;
  }
}
