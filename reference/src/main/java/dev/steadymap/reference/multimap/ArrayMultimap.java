package dev.steadymap.reference.multimap;

import dev.steadymap.reference.Dictionary;
import dev.steadymap.reference.Memory;
import java.util.OptionalLong;
import java.util.function.IntConsumer;

/**
 * The cache-oblivious multimap (2012, sections 4 to 4.2): table 2 leads from a key to an array of
 * its values, and table 1 from a pair to its index in that array. A removal fills its gap with the
 * last value. In the de-amortized forms, {@code removeAll} frees the array and leaves the pairs in
 * table 1 as <em>spurious</em> entries, which later operations recognise and drop.
 *
 * <p>Departures and choices:
 *
 * <ul>
 *   <li>Table 1 holds indices and no pointers, so copying an array does not touch it.
 *   <li>Table 2 points to a header that holds the count, the arrays and the timestamp.
 *   <li>The paper assumes an allocator that takes constant time and linear space. Here each update
 *       slides a few words of the arrays together.
 *   <li>A pair's timestamp shares a word with its index. The clock ticks once for each pair added,
 *       and {@code add} throws {@link IllegalStateException} after 2^33 of them.
 *   <li>The paper drops spurious entries from bins and Q*-heaps only. A cuckoo table drops one when
 *       it evicts it.
 * </ul>
 */
public final class ArrayMultimap implements Multimap {
  private static final int INDEX_BITS = 30;
  private static final long LAST_TIME = Long.MAX_VALUE >>> INDEX_BITS;
  private static final int ABSENT = -1;

  /** How arrays are resized, and how {@code removeAll} works. */
  public enum Form {
    /** Section 4: an array is copied at once, and {@code removeAll} visits every pair. */
    AMORTIZED,
    /** De-amortized, first solution: a pair is spurious if it is older than its key. */
    TIMESTAMPS,
    /** De-amortized, second solution: a pair is spurious unless its value is at its index. */
    POSITIONS
  }

  private final Dictionary pairs;
  private final Dictionary keys;
  private final Form form;
  private final ValueArrays arrays;
  private long clock;
  private int size;

  /** Takes over two empty dictionaries in one memory: table 1 for pairs, and table 2 for keys. */
  public ArrayMultimap(Dictionary pairs, Dictionary keys, Form form) {
    this.arrays = new ValueArrays(Tables.sharedMemory(pairs, keys), form == Form.AMORTIZED);
    this.pairs = pairs;
    this.keys = keys;
    this.form = form;
    if (form != Form.AMORTIZED) {
      pairs.dropWhenMet(this::isSpurious);
    }
  }

  @Override
  public boolean add(int key, int value) {
    if (containsItem(key, value)) {
      return false;
    }
    tick();
    int array = Tables.addressIn(keys, key);
    if (array == Memory.NIL) {
      array = arrays.create(clock);
      keys.put(key, array);
    }
    // The array comes first: table 1 may ask whether the new pair is spurious while placing it.
    int index = arrays.append(array, value);
    try {
      pairs.put(Tables.pair(key, value), stamped(index));
    } catch (IllegalStateException refused) {
      removeLast(key, array);
      throw refused;
    }
    size++;
    return true;
  }

  @Override
  public boolean containsKey(int key) {
    return keys.get(key).isPresent();
  }

  /** As in the paper, this drops the pair from table 1 if it finds it spurious. */
  @Override
  public boolean containsItem(int key, int value) {
    return indexOf(Tables.pair(key, value)) != ABSENT;
  }

  @Override
  public boolean remove(int key, int value) {
    int index = indexOf(Tables.pair(key, value));
    if (index == ABSENT) {
      return false;
    }
    pairs.remove(Tables.pair(key, value));
    int array = Tables.addressIn(keys, key);
    int last = arrays.count(array) - 1;
    if (index < last) {
      int moved = arrays.get(array, last);
      arrays.set(array, index, moved);
      pairs.put(Tables.pair(key, moved), stamped(index));
    }
    removeLast(key, array);
    size--;
    return true;
  }

  @Override
  public void getAll(int key, IntConsumer action) {
    int array = Tables.addressIn(keys, key);
    if (array != Memory.NIL) {
      arrays.forEach(array, action);
    }
  }

  @Override
  public int removeAll(int key) {
    int array = Tables.addressIn(keys, key);
    if (array == Memory.NIL) {
      return 0;
    }
    if (form == Form.AMORTIZED) {
      arrays.forEach(array, value -> pairs.remove(Tables.pair(key, value)));
    }
    int count = arrays.count(array);
    keys.remove(key);
    arrays.free(array);
    size -= count;
    return count;
  }

  @Override
  public int size() {
    return size;
  }

  private int indexOf(long pair) {
    OptionalLong stored = pairs.get(pair);
    if (stored.isEmpty()) {
      return ABSENT;
    }
    if (form != Form.AMORTIZED && isSpurious(pair, stored.getAsLong())) {
      pairs.remove(pair);
      return ABSENT;
    }
    return index(stored.getAsLong());
  }

  private boolean isSpurious(long pair, long stored) {
    int array = Tables.addressIn(keys, Tables.keyOf(pair));
    if (array == Memory.NIL) {
      return true;
    }
    if (form == Form.TIMESTAMPS) {
      return (stored >>> INDEX_BITS) < arrays.created(array);
    }
    return index(stored) >= arrays.count(array) || arrays.get(array, index(stored)) != (int) pair;
  }

  private void removeLast(int key, int array) {
    if (arrays.count(array) > 1) {
      arrays.removeLast(array);
    } else {
      keys.remove(key);
      arrays.free(array);
    }
  }

  private void tick() {
    if (form == Form.TIMESTAMPS) {
      if (clock == LAST_TIME) {
        throw new IllegalStateException("the clock is limited to 2^33 additions");
      }
      clock++;
    }
  }

  private long stamped(int index) {
    return (clock << INDEX_BITS) | index;
  }

  private static int index(long stored) {
    return (int) (stored & ((1 << INDEX_BITS) - 1));
  }
}
