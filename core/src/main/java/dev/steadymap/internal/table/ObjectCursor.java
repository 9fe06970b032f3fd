package dev.steadymap.internal.table;

import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** A walk over a table of objects, which goes through each group's members in turn. */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
public class ObjectCursor extends Cursor {
  private final ObjectTable table;

  /** A walk can end a group, but not begin one. */
  private final boolean groups;

  private @Nullable Member member;

  /** Noted beforehand, because a removal unlinks the member and may end its group. */
  private @Nullable Member nextMember;

  public ObjectCursor(ObjectTable table, Slice slice) {
    super(table, slice);
    this.table = table;
    groups = table.grouped() > 0;
  }

  public final <K extends @Nullable Object> K key() {
    return (K) (member == null ? objects().key(slot(), table.wide) : member.key);
  }

  public final <V extends @Nullable Object> V value() {
    return (V) (member == null ? objects().value(slot(), table.wide) : member.value);
  }

  public final void setValue(@Nullable Object value) {
    requireEntry();
    if (member == null) {
      objects().setValue(slot(), value);
    } else {
      member.value = value;
    }
  }

  /** Returns the tag that the current key had when it was added. */
  public final int tag() {
    return objects().tag(slot());
  }

  /** Returns the current entry of a map, as one that may be kept. */
  public final <K extends @Nullable Object, V extends @Nullable Object> KeptEntry<K, V> entry(
      Removals.Log log) {
    return ObjectEntry.of(table, log, objects(), slot(), member);
  }

  final @Nullable Member member() {
    return member;
  }

  @Override
  final boolean step() {
    if (member != null) {
      return stepFromMember();
    }
    boolean stepped = super.step();
    if (stepped && groups && objects().holdsGroup(slot(), table.wide)) {
      enterGroup();
    }
    return stepped;
  }

  @Override
  final void removeCurrent() {
    if (member == null) {
      super.removeCurrent();
    } else {
      table.leave(objects(), slot(), member);
    }
  }

  private boolean stepFromMember() {
    return OutOfLine.stepFromMember(this);
  }

  private void enterGroup() {
    OutOfLine.enter(this, null);
  }

  private ObjectPage objects() {
    return (ObjectPage) page();
  }

  /** The steps through groups. {@link Table} says why it is a throwable. */
  private abstract static class OutOfLine extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    static boolean stepFromMember(ObjectCursor cursor) {
      Member next = cursor.nextMember;
      cursor.member = null;
      if (next == null) {
        return cursor.step();
      }
      // If the group has ended, its last key is now the slot's own.
      if (cursor.objects().holdsGroup(cursor.slot(), cursor.table.wide)) {
        enter(cursor, next);
      }
      return true;
    }

    /** Goes to a member of the current slot's group, or else to its first. */
    static void enter(ObjectCursor cursor, @Nullable Member member) {
      Group group = (Group) cursor.objects().key(cursor.slot(), cursor.table.wide);
      cursor.member = member != null ? member : group.first();
      cursor.nextMember = group.after(cursor.member);
    }
  }
}
