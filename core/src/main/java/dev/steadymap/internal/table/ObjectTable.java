package dev.steadymap.internal.table;

import dev.steadymap.Hasher;
import dev.steadymap.internal.hash.Mix;
import java.io.Serial;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Distinct objects as keys, with or without a value each. Without one, a key is its own value.
 *
 * <p>Each tag has at most one slot, so equal hash codes never crowd a page. Keys that share a tag
 * form a {@link Group}, which stands in the slot in place of a key. A change runs the user's code
 * and allocates before it alters anything.
 */
@SuppressWarnings("ReferenceEquality")
public sealed class ObjectTable extends Table {
  /** What a method returns for a key that was absent, where null may be a value. */
  public static final Object ABSENT = new Object();

  private static final int SCRAMBLE = 0x85EBCA6B;

  /** The logarithm of the objects in a slot: 0 or 1. */
  final byte wide;

  private ObjectTable(int wide, Sizing sizing, long seed) {
    super(sizing, seed);
    this.wide = (byte) wide;
  }

  /** Makes a table of keys and values. Null stands for the keys' own methods. */
  public static ObjectTable map(Sizing sizing, long seed, @Nullable Hasher<?> hasher) {
    return hasher == null ? new ObjectTable(1, sizing, seed) : new Hashed(1, sizing, seed, hasher);
  }

  /** Makes a table of keys alone. */
  public static ObjectTable set(Sizing sizing, long seed, @Nullable Hasher<?> hasher) {
    return hasher == null ? new ObjectTable(0, sizing, seed) : new Hashed(0, sizing, seed, hasher);
  }

  /** Makes an empty table that gives every key the tag that this one does. */
  public final ObjectTable newSibling() {
    return wide == 0 ? set(sizing(), seed, hasher()) : map(sizing(), seed, hasher());
  }

  @Override
  final PageKind kind() {
    return wide == 0 ? PageKind.OBJECT : PageKind.OBJECT_AND_OBJECT;
  }

  public @Nullable Hasher<Object> hasher() {
    return null;
  }

  /** Hashes a key. Two hash codes never get one tag. */
  public int tagOf(@Nullable Object key) {
    int scrambled = ((key == null ? 0 : key.hashCode()) ^ (int) seed) * SCRAMBLE;
    return scrambled ^ (scrambled >>> 15);
  }

  /** Compares a key with another of the same tag. */
  public boolean equal(@Nullable Object key, @Nullable Object resident) {
    return key == resident || (key != null && key.equals(resident));
  }

  /** Compares a key with a resident of any tag, if that needs none of the user's code. */
  boolean isPlainlyEqual(@Nullable Object key, @Nullable Object resident) {
    return key == resident
        || (key instanceof String text && text.equals(resident))
        || (key instanceof Long number && number.equals(resident))
        || (key instanceof Integer count && count.equals(resident));
  }

  /** Returns a key's part in its collection's {@code hashCode}. */
  public final int publicHashCode(@Nullable Object key) {
    return key instanceof byte[] bytes && Hasher.bytes().equals(hasher())
        ? Arrays.hashCode(bytes)
        : Objects.hashCode(key);
  }

  public final boolean contains(@Nullable Object key) {
    return find(key, tagOf(key), ABSENT) != ABSENT;
  }

  public final boolean containsInSet(@Nullable Object key, int tag) {
    return get(key, tag, ABSENT, 0) != ABSENT;
  }

  /** Returns a key's value in a map. */
  public final @Nullable Object get(@Nullable Object key, int tag, @Nullable Object absent) {
    return get(key, tag, absent, 1);
  }

  /** Returns a key's value in a map, or the stored key in a set. */
  final @Nullable Object find(@Nullable Object key, int tag, @Nullable Object absent) {
    return get(key, tag, absent, wide);
  }

  /** A caller that passes {@code wide} as a constant gets a shorter path. */
  private @Nullable Object get(@Nullable Object key, int tag, @Nullable Object absent, int wide) {
    long word = ObjectPage.wordOf(tag);
    Directory directory = directory();
    long[] headers = directory == null ? null : PlainPage.of(directory.plainPages(), word);
    if (directory == null || headers == null) {
      return getFromPage(key, tag, absent);
    }
    int slot = PlainPage.firstMatch(headers, word);
    if (slot >= 0) {
      @Nullable Object[] objects = directory.plainObjectsOf(word);
      // The first read needs no header, so it fetches the bucket while the header is on its way.
      if (objects[PlainPage.home(word) << 3 << wide] != objects
          && isPlainlyEqual(key, objects[slot << wide])) {
        return objects[(slot << wide) + wide];
      }
    } else if (slot == Page.ABSENT && !isScattered()) {
      return absent;
    }
    return getCarefully(directory.plainPageOf(word), key, tag, absent);
  }

  private @Nullable Object getFromPage(@Nullable Object key, int tag, @Nullable Object absent) {
    long word = ObjectPage.wordOf(tag);
    if (!(pageOf(word) instanceof ObjectPage page)) {
      return absent;
    }
    int slot = page.probe(word, wide);
    if (slot >= 0 && holds(page, slot, key, tag, wide)) {
      return page.value(slot, wide);
    }
    return slot == Page.ABSENT && !isScattered() ? absent : getCarefully(page, key, tag, absent);
  }

  /** Adds to a map, or else overwrites the value if told to. Returns the old value or ABSENT. */
  public final @Nullable Object put(
      @Nullable Object key, int tag, @Nullable Object value, boolean overwrite) {
    long word = ObjectPage.wordOf(tag);
    ObjectPage page = (ObjectPage) pageOf(word);
    if (page != null) {
      int slot = page.probe(word, 1);
      if (slot == Page.ABSENT && tryAdd(page, word, key, tag, value, 1)) {
        return ABSENT;
      }
      if (slot >= 0 && holds(page, slot, key, tag, 1)) {
        return exchange(page, slot, value, overwrite);
      }
    }
    return putCarefully(page, key, tag, value, overwrite);
  }

  /** Adds to a set. Returns whether the key was absent. */
  public final boolean add(@Nullable Object key, int tag) {
    return tryAdd(key, tag) || addCarefully(key, tag);
  }

  /** Adds to a set a key that is plainly absent, if that changes nothing else. */
  public final boolean tryAdd(@Nullable Object key, int tag) {
    long word = ObjectPage.wordOf(tag);
    return pageOf(word) instanceof ObjectPage page
        && page.probe(word, 0) == Page.ABSENT
        && tryAdd(page, word, key, tag, null, 0);
  }

  /** Adds to a set by the long way. Returns whether the key was absent. */
  public final boolean addCarefully(@Nullable Object key, int tag) {
    ObjectPage page = (ObjectPage) pageOf(ObjectPage.wordOf(tag));
    return putCarefully(page, key, tag, null, false) == ABSENT;
  }

  /** Removes a key from a map. Returns its value or ABSENT. */
  public final @Nullable Object remove(@Nullable Object key, int tag) {
    return remove(key, tag, 1);
  }

  /** Removes a key from a map or a set. Returns whether it was present. */
  public final boolean delete(@Nullable Object key) {
    return remove(key, tagOf(key), wide) != ABSENT;
  }

  private @Nullable Object remove(@Nullable Object key, int tag, int wide) {
    long word = ObjectPage.wordOf(tag);
    if (!(pageOf(word) instanceof ObjectPage page)) {
      return ABSENT;
    }
    int slot = page.probe(word, wide);
    if (slot >= 0 && !isBusy() && holds(page, slot, key, tag, wide) && page.tryFreeAtHome(slot)) {
      Object old = page.value(slot, wide);
      removed(word);
      page.release(slot, wide);
      return old;
    }
    return slot == Page.ABSENT && !isScattered() ? ABSENT : removeCarefully(page, key, tag);
  }

  /** Passes every key and value to an action, and throws once that has added or removed a key. */
  public final <K extends @Nullable Object, V extends @Nullable Object> void forEach(
      BiConsumer<K, V> action) {
    int version = version();
    int pages = pageCount();
    Page first = withEntriesAfter(null);
    long passed = 0;
    int pagesLeft = pages;
    for (Page page = first; page != null && pagesLeft-- > 0; page = withEntriesAfter(page)) {
      passed += forEach((ObjectPage) page, version, action);
      if (version() != version) {
        ObjectCursor rest = new ObjectCursor(this, Slice.WHOLE);
        for (rest.takeOver(version, first, pages, passed); rest.advance(); ) {
          action.accept(rest.<K>key(), rest.<V>value());
        }
        return;
      }
    }
  }

  @Override
  public final void verify() {
    super.verify();
    long keys = 0;
    int members = 0;
    for (ObjectCursor entry = new ObjectCursor(this, Slice.WHOLE); entry.advance(); keys++) {
      Object found = find(entry.key(), entry.tag(), ABSENT);
      Invariants.require(found == entry.value(), "a key is not found with its value");
      members += entry.member() == null ? 0 : 1;
    }
    Invariants.require(keys == size() && members == grouped(), "the keys are miscounted");
  }

  /** These two stop once the version has changed, and return how many keys they have passed. */
  @SuppressWarnings({"unchecked", "NullAway"})
  private <K extends @Nullable Object, V extends @Nullable Object> int forEach(
      ObjectPage page, int version, BiConsumer<K, V> action) {
    boolean groups = grouped() > 0;
    int passed = 0;
    for (int bucket = 0; bucket < page.buckets(); bucket += Page.RUN) {
      for (long used = page.usedInRun(bucket, page.buckets()); used != 0; used &= used - 1) {
        int slot = Page.slotInRun(bucket, used);
        if (groups && page.holdsGroup(slot, wide)) {
          passed += forEach((Group) page.key(slot, wide), version, action);
        } else {
          action.accept((K) page.key(slot, wide), (V) page.value(slot, wide));
          passed++;
        }
        if (version() != version) {
          return passed;
        }
      }
    }
    return passed;
  }

  @SuppressWarnings({"unchecked", "NullAway"})
  private <K extends @Nullable Object, V extends @Nullable Object> int forEach(
      Group group, int version, BiConsumer<K, V> action) {
    int size = group.size();
    int passed = 0;
    for (Member member = group.first(); member != null && passed < size; ) {
      action.accept((K) member.key, (V) member.value);
      passed++;
      member = version() == version ? group.after(member) : null;
    }
    return passed;
  }

  private boolean tryAdd(
      ObjectPage page, long word, @Nullable Object key, int tag, @Nullable Object value, int wide) {
    int free = isBusy() ? -1 : page.freeAtHome(word);
    if (free < 0) {
      return false;
    }
    page.set(free, wide, tag, key, value);
    page.publish(free, word);
    added();
    return true;
  }

  private boolean holds(ObjectPage page, int slot, @Nullable Object key, int tag, int wide) {
    Object resident = page.key(slot, wide);
    return resident == key
        || (page.tag(slot) == tag && !(resident instanceof Group) && equal(key, resident));
  }

  private @Nullable Object exchange(
      ObjectPage page, int slot, @Nullable Object value, boolean overwrite) {
    Object old = page.value(slot, wide);
    if (overwrite) {
      page.setValue(slot, value);
    }
    return old;
  }

  private @Nullable Object getCarefully(
      ObjectPage own, @Nullable Object key, int tag, @Nullable Object absent) {
    return OutOfLine.get(this, own, key, tag, absent);
  }

  private @Nullable Object putCarefully(
      @Nullable ObjectPage own,
      @Nullable Object key,
      int tag,
      @Nullable Object value,
      boolean overwrite) {
    return OutOfLine.put(this, own, key, tag, value, overwrite);
  }

  private @Nullable Object removeCarefully(ObjectPage own, @Nullable Object key, int tag) {
    return OutOfLine.remove(this, own, key, tag);
  }

  private @Nullable Object getElsewhere(
      ObjectPage own, @Nullable Object key, int tag, @Nullable Object absent) {
    long word = ObjectPage.wordOf(tag);
    long handle = locate(own, word);
    if (handle == Slots.NONE) {
      return absent;
    }
    ObjectPage page = pageAt(own, word, handle);
    int slot = Slots.slotAt(handle);
    Object resident = page.key(slot, wide);
    if (resident instanceof Group group) {
      Member member = group.find(this, key);
      return member == null ? absent : member.value;
    }
    return equal(key, resident) ? page.value(slot, wide) : absent;
  }

  private @Nullable Object putElsewhere(
      @Nullable ObjectPage own,
      @Nullable Object key,
      int tag,
      @Nullable Object value,
      boolean overwrite) {
    long word = ObjectPage.wordOf(tag);
    long handle = locate(own, word);
    if (handle == Slots.NONE) {
      handle = claim(own, word);
      pageAt(own, word, handle).set(Slots.slotAt(handle), wide, tag, key, value);
      endChange();
      return ABSENT;
    }
    ObjectPage page = pageAt(own, word, handle);
    int slot = Slots.slotAt(handle);
    Object resident = page.key(slot, wide);
    if (resident instanceof Group group) {
      Member member = group.find(this, key);
      if (member != null) {
        Object old = member.value;
        member.value = overwrite ? value : old;
        return old;
      }
    } else if (equal(key, resident)) {
      return exchange(page, slot, value, overwrite);
    }
    join(word, handle, key, wide == 0 ? key : value);
    return ABSENT;
  }

  private @Nullable Object removeElsewhere(ObjectPage own, @Nullable Object key, int tag) {
    long word = ObjectPage.wordOf(tag);
    long handle = locate(own, word);
    if (handle == Slots.NONE) {
      return ABSENT;
    }
    ObjectPage page = pageAt(own, word, handle);
    int slot = Slots.slotAt(handle);
    Object resident = page.key(slot, wide);
    if (resident instanceof Group group) {
      Member member = group.find(this, key);
      if (member == null) {
        return ABSENT;
      }
      leave(page, slot, member);
      return member.value;
    }
    if (!equal(key, resident)) {
      return ABSENT;
    }
    Object old = page.value(slot, wide);
    vacate(page, slot, word, false);
    return old;
  }

  /** Adds a key whose tag already has a slot. */
  private void join(long word, long handle, @Nullable Object key, @Nullable Object value) {
    requireRoom();
    beginChange();
    try {
      outgrow();
      ObjectPage page = pageAt((ObjectPage) pageOf(word), word, handle);
      int slot = Slots.slotAt(handle);
      Object resident = page.key(slot, wide);
      Group group =
          resident instanceof Group had ? had : new Group(resident, page.value(slot, wide));
      group.add(this, key, value);
      page.setGroup(slot, wide, group);
      regrouped(1, group == resident ? 1 : 2, group.mostMoves());
    } finally {
      endChange();
    }
  }

  /** Removes a member of the group in a slot. It calls no user code and cannot fail. */
  final void leave(ObjectPage page, int slot, Member member) {
    Group group = (Group) Objects.requireNonNull(page.key(slot, wide));
    beginChange();
    logRemovalOf(page.tag(slot), member.key);
    group.remove(member);
    Member last = group.size() == 1 ? group.first() : null;
    if (last != null) {
      page.set(slot, wide, page.tag(slot), last.key, last.value);
    }
    regrouped(-1, last == null ? -1 : -2, group.mostMoves());
    endChange();
  }

  private void logRemovalOf(int tag, @Nullable Object member) {
    if (isWatched()) {
      logRemoval(memberId(tag, member));
    }
  }

  /**
   * Tells whether a log has the removal of a key, which must be the very object that was stored.
   */
  public final boolean wasRemoved(Removals.Log log, int moment, int tag, @Nullable Object key) {
    return log.hasSince(moment, ObjectPage.wordOf(tag), this)
        || (log.now() > moment && log.hasSince(moment, memberId(tag, key), this));
  }

  private static long memberId(int tag, @Nullable Object key) {
    return Mix.avalanche((System.identityHashCode(key) + 1L) << 32 | Integer.toUnsignedLong(tag));
  }

  /** What one look at the home bucket does not settle. {@link Table} says why it is a throwable. */
  private abstract static class OutOfLine extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    static @Nullable Object get(
        ObjectTable table, ObjectPage own, @Nullable Object key, int tag, @Nullable Object absent) {
      return table.getElsewhere(own, key, tag, absent);
    }

    static @Nullable Object put(
        ObjectTable table,
        @Nullable ObjectPage own,
        @Nullable Object key,
        int tag,
        @Nullable Object value,
        boolean overwrite) {
      return table.putElsewhere(own, key, tag, value, overwrite);
    }

    static @Nullable Object remove(
        ObjectTable table, ObjectPage own, @Nullable Object key, int tag) {
      return table.removeElsewhere(own, key, tag);
    }
  }

  /** A table whose keys a hasher judges. */
  private static final class Hashed extends ObjectTable {
    private final Hasher<Object> hasher;

    @SuppressWarnings("unchecked") // A key of the wrong type fails in the hasher, as in a TreeMap.
    Hashed(int wide, Sizing sizing, long seed, Hasher<?> hasher) {
      super(wide, sizing, seed);
      this.hasher = (Hasher<Object>) hasher;
    }

    @Override
    public Hasher<Object> hasher() {
      return hasher;
    }

    @Override
    public int tagOf(@Nullable Object key) {
      return key == null ? 0 : (int) (Mix.toWord(hasher.hash(key, seed), seed) >>> 32);
    }

    @Override
    boolean isPlainlyEqual(@Nullable Object key, @Nullable Object resident) {
      return key == resident;
    }

    @Override
    public boolean equal(@Nullable Object key, @Nullable Object resident) {
      return key == resident || (key != null && resident != null && hasher.equal(key, resident));
    }
  }
}
