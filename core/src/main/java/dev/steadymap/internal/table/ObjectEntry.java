package dev.steadymap.internal.table;

import org.jspecify.annotations.Nullable;

/** An entry of a table of objects. Until the structure changes, it knows where its value is. */
@SuppressWarnings({"unchecked", "NullAway"})
final class ObjectEntry<K extends @Nullable Object, V extends @Nullable Object>
    extends KeptEntry<K, V> {
  private final ObjectTable table;
  private final int version;

  /** Not the page, which would keep all the others from the collector. */
  private final @Nullable Object[] objects;

  private final int index;
  private final @Nullable Member member;
  private final int tag;

  private ObjectEntry(
      ObjectTable table,
      int version,
      Removals.Log log,
      int moment,
      @Nullable Object[] objects,
      int index,
      @Nullable Member member,
      int tag,
      K key,
      V value) {
    super(log, moment, key, value);
    this.table = table;
    this.version = version;
    this.objects = objects;
    this.index = index;
    this.member = member;
    this.tag = tag;
  }

  /**
   * Makes the entry of a slot, or of a member of its group. It reads everything first, so that the
   * stores follow the allocation and need none of the collector's barriers. With those, an
   * iterator's {@code next} would be too large to inline, and every entry would reach the heap.
   */
  static <K extends @Nullable Object, V extends @Nullable Object> ObjectEntry<K, V> of(
      ObjectTable table, Removals.Log log, ObjectPage page, int slot, @Nullable Member member) {
    @Nullable Object[] objects = page.objects();
    K key = (K) (member == null ? objects[2 * slot] : member.key);
    V value = (V) (member == null ? objects[2 * slot + 1] : member.value);
    int tag = page.tag(slot);
    int version = table.version();
    int moment = log.now();
    return new ObjectEntry<>(
        table, version, log, moment, objects, 2 * slot + 1, member, tag, key, value);
  }

  @Override
  public V getValue() {
    V there = (V) (member == null ? objects[index] : member.value);
    return table.wasSteadySince(version) ? remember(there) : super.getValue();
  }

  @Override
  public V setValue(V newValue) {
    if (table.version() != version) {
      return super.setValue(newValue);
    }
    V old = getValue();
    if (member == null) {
      objects[index] = newValue;
    } else {
      member.value = newValue;
    }
    remember(newValue);
    return old;
  }

  @Override
  protected Table table() {
    return table;
  }

  @Override
  protected @Nullable Object read() {
    return table.get(getKey(), tag, ObjectTable.ABSENT);
  }

  @Override
  protected void write(V newValue) {
    table.put(getKey(), tag, newValue, true);
  }

  @Override
  protected boolean wasRemoved(Removals.Log removals, int since) {
    return table.wasRemoved(removals, since, tag, getKey());
  }
}
