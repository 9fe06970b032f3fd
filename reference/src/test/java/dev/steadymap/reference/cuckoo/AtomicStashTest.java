package dev.steadymap.reference.cuckoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.steadymap.reference.Memory;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class AtomicStashTest {
  private final Memory memory = new Memory();

  @Test
  void agreesWithAMapInBoundedSteps() {
    SplittableRandom random = new SplittableRandom(3);
    long[] keys = {0, 1, 2, 3, -1, 1L << 40, Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong()};
    AtomicStash stash = new AtomicStash(memory);
    Map<Long, Long> model = new HashMap<>();
    long mostForUpdate = 0;
    long mostForLookup = 0;
    for (long step = 0; step < 20_000; step++) {
      long key = keys[random.nextInt(keys.length)];
      long before = memory.steps();
      if (random.nextBoolean() && (model.size() < 3 || model.containsKey(key))) {
        stash.put(key, step);
        model.put(key, step);
      } else {
        stash.remove(key);
        model.remove(key);
      }
      mostForUpdate = Math.max(mostForUpdate, memory.steps() - before);
      assertEquals(model.size(), stash.size());
      for (long probe : keys) {
        before = memory.steps();
        Long value = model.get(probe);
        assertEquals(
            value == null ? OptionalLong.empty() : OptionalLong.of(value), stash.get(probe));
        mostForLookup = Math.max(mostForLookup, memory.steps() - before);
      }
    }
    assertThat(mostForLookup).isLessThanOrEqualTo(11);
    assertThat(mostForUpdate).isLessThanOrEqualTo(100);
  }

  @Test
  void refusesAFourthKey() {
    AtomicStash stash = new AtomicStash(memory);
    for (long key = 0; key < 3; key++) {
      stash.put(key, key);
    }
    assertThatIllegalStateException().isThrownBy(() -> stash.put(3, 3));
    assertThat(stash.size()).isEqualTo(3);
  }

  @Test
  void oneComparisonCoversAllSevenFields() {
    AssociativeCache cache = new AssociativeCache(memory);
    for (int i = 0; i < 7; i++) {
      cache.put(1L << (9 * i), i);
    }
    for (int i = 0; i < 7; i++) {
      long before = memory.steps();
      assertThat(cache.get(1L << (9 * i))).hasValue(i);
      assertThat(memory.steps() - before).isEqualTo(6);
    }
  }
}
