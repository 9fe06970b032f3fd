package dev.steadymap;

import static dev.steadymap.Limits.within;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A collection keeps the room that it was told to expect, and no more. */
class ExpectedSizeTest {
  private static final int SIZE = 60_000;
  private static final List<Long> KEYS = LongStream.range(0, SIZE).boxed().toList();
  private static final SteadyOptions SIZED = Kind.SEEDED.withExpectedSize(SIZE);

  @ParameterizedTest
  @EnumSource
  void aDrainedCollectionIsRefilledInTheRoomThatItHas(Kind kind) {
    for (SteadyOptions options : List.of(SIZED, SIZED.withOffHeap(true))) {
      Subject subject = filled(kind, options);
      KEYS.forEach(subject::removeAll);
      assertRefillsInPlace(kind, subject);
      for (Iterator<Long> keys = subject.keys(); keys.hasNext(); keys.remove()) {
        keys.next();
      }
      assertRefillsInPlace(kind, subject);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LONG_LONG_MAP", "LONG_SET", "LONG_MULTIMAP"})
  void soIsAClearedOneOfLongs(Kind kind) {
    for (SteadyOptions options : List.of(SIZED, SIZED.withOffHeap(true))) {
      Subject subject = filled(kind, options);
      subject.clear();
      System.gc();
      assertRefillsInPlace(kind, subject);
    }
  }

  /** Pages that hold objects are left to the collector, but are made again at their full size. */
  @ParameterizedTest
  @EnumSource
  void aClearedCollectionNeverGrowsFromNothing(Kind kind) {
    Subject subject = filled(kind, SIZED);
    long bytes = subject.stats().bytes();
    subject.clear();
    System.gc();
    assertThat(subject.stats().capacity()).isGreaterThanOrEqualTo(keys(kind).size());
    assertThat(allocatedByFilling(kind, subject)).isLessThan(bytes * 11 / 10);
    Limits.assertKept(subject);
  }

  @ParameterizedTest
  @EnumSource
  void clearingAndRefillingKeepTheBoundAndShowNoOldEntry(Kind kind) {
    Subject subject = filled(kind, SIZED);
    for (long round = 1; round <= 3; round++) {
      within(subject, () -> clear(subject));
      assertFalse(subject.keys().hasNext());
      for (long key = round; key < SIZE; key += 7 * round * round) {
        long added = key;
        assertTrue(within(subject, () -> subject.put(added, added)));
        assertEquals(0, subject.count(key + 1));
      }
      Limits.assertKept(subject);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LONG_LONG_MAP", "LONG_OBJECT_MAP", "LONG_SET", "MAP", "SET"})
  void memoryShrinksToTheExpectedSizeAndNoFurther(Kind kind) {
    SteadyOptions sized = Kind.SEEDED.withExpectedSize(10_000);
    for (SteadyOptions options : List.of(sized, sized.withSlack(0.1), sized.withOffHeap(true))) {
      Subject subject = kind.create(options);
      long room = subject.stats().capacity();
      KEYS.forEach(key -> within(subject, () -> subject.put(key, 0)));
      KEYS.forEach(key -> within(subject, () -> subject.removeAll(key)));
      assertEquals(room, subject.stats().capacity(), options::toString);
      subject.trim.run();
      // The capacity is never said to be less, so ask what a refill takes.
      long before = Limits.allocated() + Limits.directBytes();
      KEYS.subList(0, 10_000).forEach(subject::putWithoutBoxing);
      assertThat(Limits.allocated() + Limits.directBytes() - before)
          .isLessThan(options.slack == 0 ? 20_000 : subject.stats().bytes());
      Limits.assertKept(subject);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LONG_LONG_MAP", "LONG_SET", "MAP"})
  void aTableThatFarOutgrewItsSizeIsLetGo(Kind kind) {
    long held =
        Heap.heldBy(
            () -> {
              Subject subject = kind.create(Kind.SEEDED.withExpectedSize(100));
              LongStream.range(0, 300_000).forEach(key -> subject.put(key, 0));
              subject.clear();
              subject.put(1, 0);
              subject.clear();
              return subject;
            });
    assertThat(held).isLessThan(1 << 20);
  }

  private static void assertRefillsInPlace(Kind kind, Subject subject) {
    assertEquals(0, subject.size());
    long allocated = allocatedByFilling(kind, subject);
    // A long multimap expects keys, and takes a block of 32 bytes for each as it comes.
    long forValues = kind == Kind.LONG_MULTIMAP ? 35L * keys(kind).size() : 0;
    assertThat(allocated - forValues).isLessThan(subject.stats().bytes() / 10);
    Limits.assertKept(subject);
  }

  private static long allocatedByFilling(Kind kind, Subject subject) {
    List<Long> keys = keys(kind);
    long direct = Limits.directBytes();
    long heap = Limits.allocated();
    for (Long key : keys) {
      subject.putWithoutBoxing(key);
    }
    return Limits.allocated() - heap + Math.max(0, Limits.directBytes() - direct);
  }

  private static Subject filled(Kind kind, SteadyOptions options) {
    Subject subject = kind.create(options);
    allocatedByFilling(kind, subject);
    return subject;
  }

  /** A multimap makes room for half as many keys as pairs. */
  private static List<Long> keys(Kind kind) {
    return kind.isMultimap() ? KEYS.subList(0, SIZE / 2) : KEYS;
  }

  private static boolean clear(Subject subject) {
    subject.clear();
    return true;
  }
}
