package dev.steadymap.reference.multimap;

import dev.steadymap.reference.Dictionary;
import dev.steadymap.reference.Memory;
import dev.steadymap.reference.internal.Links;
import java.util.function.IntConsumer;

/**
 * The multimap for the RAM model of 2011, section 4: a {@link LinkedMultimap} whose {@code
 * removeAll} takes constant time in the worst case. It takes the key out of table 2, and leaves the
 * key's pairs in table 1 as <em>spurious</em> entries.
 *
 * <p>Choices: the paper assumes a garbage collector, and cites another for the spurious entries.
 * Here {@code removeAll} joins the key's whole list to a list of garbage, and each {@code add}
 * first frees one record of that list and its entry in table 1. So table 1 never holds more than
 * the most pairs that there have been. Every list has a serial number, which its records repeat; a
 * pair is spurious unless its record has the number of its key's present list.
 */
public final class DeamortizedLinkedMultimap implements Multimap {
  // A key's header, which starts with its list.
  private static final int COUNT = 1;
  private static final int SERIAL = 2;
  private static final int HEADER_WORDS = 3;

  // A pair's record.
  private static final int PAIR = Links.WORDS;
  private static final int OWNER = PAIR + 1;
  private static final int RECORD_WORDS = OWNER + 1;

  private final Dictionary pairs;
  private final Dictionary keys;
  private final Memory memory;
  private final Links links;
  private final int garbage;
  private long serials;
  private int size;

  /** Takes over two empty dictionaries in one memory: table 1 for pairs, and table 2 for keys. */
  public DeamortizedLinkedMultimap(Dictionary pairs, Dictionary keys) {
    this.memory = Tables.sharedMemory(pairs, keys);
    this.pairs = pairs;
    this.keys = keys;
    this.links = new Links(memory);
    this.garbage = memory.allocateZeroed(1);
  }

  @Override
  public boolean add(int key, int value) {
    long pair = Tables.pair(key, value);
    int earlier = Tables.addressIn(pairs, pair);
    int header = Tables.addressIn(keys, key);
    if (belongs(earlier, header)) {
      return false;
    }
    int collected = earlier != Memory.NIL ? earlier : links.first(garbage);
    if (collected != Memory.NIL) {
      discard(garbage, collected);
    }
    if (header == Memory.NIL) {
      header = memory.allocateZeroed(HEADER_WORDS);
      memory.write(header + SERIAL, serials++);
      keys.put(key, header);
    }
    int record = memory.allocate(RECORD_WORDS);
    memory.write(record + PAIR, pair);
    memory.write(record + OWNER, memory.read(header + SERIAL));
    links.addFirst(header, record);
    addToCount(key, header, 1);
    try {
      pairs.put(pair, record);
    } catch (IllegalStateException refused) {
      discard(header, record);
      addToCount(key, header, -1);
      throw refused;
    }
    return true;
  }

  @Override
  public boolean containsKey(int key) {
    return keys.get(key).isPresent();
  }

  @Override
  public boolean containsItem(int key, int value) {
    return belongs(Tables.addressIn(pairs, Tables.pair(key, value)), Tables.addressIn(keys, key));
  }

  @Override
  public boolean remove(int key, int value) {
    int record = Tables.addressIn(pairs, Tables.pair(key, value));
    int header = Tables.addressIn(keys, key);
    if (!belongs(record, header)) {
      return false;
    }
    discard(header, record);
    addToCount(key, header, -1);
    return true;
  }

  @Override
  public void getAll(int key, IntConsumer action) {
    int header = Tables.addressIn(keys, key);
    int record = header == Memory.NIL ? Memory.NIL : links.first(header);
    while (record != Memory.NIL) {
      action.accept(memory.readInt(record + PAIR));
      record = links.after(header, record);
    }
  }

  @Override
  public int removeAll(int key) {
    int header = Tables.addressIn(keys, key);
    if (header == Memory.NIL) {
      return 0;
    }
    int count = memory.readInt(header + COUNT);
    links.addAll(garbage, links.first(header));
    addToCount(key, header, -count);
    return count;
  }

  @Override
  public int size() {
    return size;
  }

  private boolean belongs(int record, int header) {
    return record != Memory.NIL
        && header != Memory.NIL
        && memory.read(record + OWNER) == memory.read(header + SERIAL);
  }

  private void discard(int list, int record) {
    pairs.remove(memory.read(record + PAIR));
    links.remove(list, record);
    memory.free(record, RECORD_WORDS);
  }

  /** A key goes with its last value. */
  private void addToCount(int key, int header, int change) {
    size += change;
    int count = memory.readInt(header + COUNT) + change;
    memory.write(header + COUNT, count);
    if (count == 0) {
      keys.remove(key);
      memory.free(header, HEADER_WORDS);
    }
  }
}
