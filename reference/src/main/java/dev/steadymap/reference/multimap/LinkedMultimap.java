package dev.steadymap.reference.multimap;

import dev.steadymap.reference.Dictionary;
import dev.steadymap.reference.Memory;
import dev.steadymap.reference.internal.Links;
import java.util.function.IntConsumer;

/**
 * The multimap for the RAM model (2012, section 4): table 2 leads from a key to a linked list of
 * its values, and table 1 from a pair to its record in that list. {@code removeAll} takes constant
 * time only when amortized, unlike that of {@link DeamortizedLinkedMultimap}. {@code getAll} may
 * cost a block transfer for each value.
 *
 * <p>Choice: table 2 points to a word that points to the list's head, so a new head changes no
 * table.
 */
public final class LinkedMultimap implements Multimap {
  private static final int VALUE = Links.WORDS;
  private static final int RECORD_WORDS = VALUE + 1;

  private final Dictionary pairs;
  private final Dictionary keys;
  private final Memory memory;
  private final Links links;

  /** Takes over two empty dictionaries in one memory: table 1 for pairs, and table 2 for keys. */
  public LinkedMultimap(Dictionary pairs, Dictionary keys) {
    this.memory = Tables.sharedMemory(pairs, keys);
    this.pairs = pairs;
    this.keys = keys;
    this.links = new Links(memory);
  }

  @Override
  public boolean add(int key, int value) {
    if (containsItem(key, value)) {
      return false;
    }
    int list = Tables.addressIn(keys, key);
    if (list == Memory.NIL) {
      list = memory.allocateZeroed(1);
      keys.put(key, list);
    }
    int record = memory.allocate(RECORD_WORDS);
    memory.write(record + VALUE, value);
    links.addFirst(list, record);
    try {
      pairs.put(Tables.pair(key, value), record);
    } catch (IllegalStateException refused) {
      unlink(key, list, record);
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
    return pairs.get(Tables.pair(key, value)).isPresent();
  }

  @Override
  public boolean remove(int key, int value) {
    int record = Tables.addressIn(pairs, Tables.pair(key, value));
    if (record == Memory.NIL) {
      return false;
    }
    pairs.remove(Tables.pair(key, value));
    unlink(key, Tables.addressIn(keys, key), record);
    return true;
  }

  @Override
  public void getAll(int key, IntConsumer action) {
    int list = Tables.addressIn(keys, key);
    int record = list == Memory.NIL ? Memory.NIL : links.first(list);
    while (record != Memory.NIL) {
      action.accept(memory.readInt(record + VALUE));
      record = links.after(list, record);
    }
  }

  @Override
  public int removeAll(int key) {
    int list = Tables.addressIn(keys, key);
    int removed = 0;
    for (boolean more = list != Memory.NIL; more; removed++) {
      int record = links.first(list);
      pairs.remove(Tables.pair(key, memory.readInt(record + VALUE)));
      more = unlink(key, list, record);
    }
    return removed;
  }

  @Override
  public int size() {
    return pairs.size();
  }

  /** Frees a record, and the key with its last one. Returns whether the key has values left. */
  private boolean unlink(int key, int list, int record) {
    links.remove(list, record);
    memory.free(record, RECORD_WORDS);
    if (links.first(list) != Memory.NIL) {
      return true;
    }
    keys.remove(key);
    memory.free(list, 1);
    return false;
  }
}
