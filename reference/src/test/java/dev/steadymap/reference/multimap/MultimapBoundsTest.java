package dev.steadymap.reference.multimap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.steadymap.reference.Dictionary;
import dev.steadymap.reference.Memory;
import dev.steadymap.reference.Subject;
import dev.steadymap.reference.cuckoo.StashCuckoo;
import dev.steadymap.reference.hash.FullyRandom;
import dev.steadymap.reference.multimap.ArrayMultimap.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultimapBoundsTest {
  private final Memory memory = new Memory();
  private final SplittableRandom random = new SplittableRandom(4);
  private long mostSteps;

  @ParameterizedTest
  @EnumSource
  void onlyTheAmortizedFormHasSlowOperations(Form form) {
    int values = 5_000;
    Multimap multimap =
        new ArrayMultimap(table(Subject.NESTED_LIST, values), table(Subject.NESTED_LIST, 4), form);
    IntStream.range(0, values).forEach(value -> count(() -> multimap.add(1, value)));
    IntStream.range(0, values).forEach(value -> count(() -> multimap.remove(1, value)));
    IntStream.range(0, values).forEach(value -> count(() -> multimap.add(1, value)));
    count(() -> multimap.removeAll(1));
    IntStream.range(0, values).forEach(value -> count(() -> multimap.add(1, ~value)));

    if (form == Form.AMORTIZED) {
      assertThat(mostSteps).isGreaterThan(values);
    } else {
      assertThat(mostSteps).isLessThan(700);
    }
  }

  @ParameterizedTest
  @EnumSource
  void spuriousEntriesDoNotPileUp(Subject subject) {
    for (Form form : List.of(Form.TIMESTAMPS, Form.POSITIONS)) {
      Dictionary pairs = table(subject, 1_000);
      Multimap multimap = new ArrayMultimap(pairs, table(subject, 4), form);
      long wordsAtHalfTime = 0;
      for (int value = 0; value < 30_000; value++) {
        if (multimap.size() == 1_000) {
          multimap.removeAll(7);
        }
        multimap.add(7, value);
        wordsAtHalfTime = value == 15_000 ? memory.words() : wordsAtHalfTime;
      }
      assertThat(pairs.size()).isBetween(1_000, 12_000);
      assertThat(memory.words()).isLessThan(wordsAtHalfTime + 2_000);
    }
  }

  @Test
  void listIsAbandonedInConstantTimeAndCollectedByLaterAdditions() {
    Dictionary pairs = table(Subject.NESTED_LIST, 500);
    Multimap multimap = new DeamortizedLinkedMultimap(pairs, table(Subject.NESTED_LIST, 4));
    long wordsWhenFirstFull = 0;
    for (int round = 0; round < 8; round++) {
      // Half of each round's pairs are spurious entries of the round before.
      for (int value = 250 * round; value < 250 * round + 500; value++) {
        int added = value;
        count(() -> multimap.add(added % 2, added));
      }
      assertThat(pairs.size()).isEqualTo(500);
      wordsWhenFirstFull = round == 0 ? memory.words() : wordsWhenFirstFull;
      count(() -> assertThat(multimap.removeAll(0)).isEqualTo(250));
      count(() -> assertThat(multimap.removeAll(1)).isEqualTo(250));
    }
    assertThat(mostSteps).isLessThan(450);
    assertThat(memory.words()).isLessThan(wordsWhenFirstFull + 20);
  }

  /** Free lists by size alone would take at least 1,024 more words for each size of set. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void setsOfChangingSizeTakeLinearSpace(boolean amortized) {
    int values = 1_024;
    ValueArrays arrays = new ValueArrays(memory, amortized);
    for (int sets = values; sets > 0; sets /= 2) {
      int[] headers = IntStream.range(0, sets).map(key -> arrays.create(0)).toArray();
      for (int value = 0; value < values; value++) {
        arrays.append(headers[value % sets], value);
      }
      IntStream.of(headers).forEach(arrays::free);
    }
    assertThat(memory.words()).isLessThan(20 * values);
  }

  @Test
  void removedPairsAndKeysLeaveNoWordBehind() {
    List<BiFunction<Dictionary, Dictionary, Multimap>> makers =
        List.of(
            LinkedMultimap::new,
            DeamortizedLinkedMultimap::new,
            (pairs, keys) -> new ArrayMultimap(pairs, keys, Form.POSITIONS));
    for (BiFunction<Dictionary, Dictionary, Multimap> maker : makers) {
      Multimap multimap = maker.apply(table(Subject.CLASSIC, 4), table(Subject.CLASSIC, 4));
      long wordsAtHalfTime = 0;
      for (int key = 0; key < 100; key++) {
        multimap.add(key, 1);
        multimap.remove(key, 1);
        wordsAtHalfTime = key == 50 ? memory.words() : wordsAtHalfTime;
      }
      assertThat(memory.words()).isEqualTo(wordsAtHalfTime);
    }
  }

  @Test
  void arraysGiveTheirSpaceBack() {
    ValueArrays arrays = new ValueArrays(memory, false);
    for (int key = 0; key < 20; key++) {
      int array = arrays.create(0);
      IntStream.range(0, 1_000).forEach(value -> arrays.append(array, value));
      IntStream.range(1, 1_000).forEach(value -> arrays.removeLast(array));
    }
    assertThat(memory.words()).isLessThan(12_000);
  }

  @Test
  void pairThatTheDictionaryRefusesLeavesNoTrace() {
    List<BiFunction<Dictionary, Dictionary, Multimap>> makers =
        List.of(
            LinkedMultimap::new,
            DeamortizedLinkedMultimap::new,
            (pairs, keys) -> new ArrayMultimap(pairs, keys, Form.POSITIONS));
    for (BiFunction<Dictionary, Dictionary, Multimap> maker : makers) {
      Dictionary twoCells = new StashCuckoo(memory, 1, 0, new FullyRandom(), random);
      Multimap multimap = maker.apply(twoCells, table(Subject.CLASSIC, 4));
      multimap.add(1, 1);
      multimap.add(1, 2);

      assertThatIllegalStateException().isThrownBy(() -> multimap.add(1, 3));
      assertThatIllegalStateException().isThrownBy(() -> multimap.add(2, 3));
      assertThat(multimap.containsKey(2)).isFalse();
      List<Integer> values = new ArrayList<>();
      multimap.getAll(1, values::add);
      assertThat(values).containsExactlyInAnyOrder(1, 2);
      assertThat(multimap.removeAll(1)).isEqualTo(2);
    }
  }

  @Test
  void refusesTablesThatDoNotBelongTogether() {
    Dictionary table = table(Subject.CLASSIC, 4);
    Dictionary elsewhere = Subject.CLASSIC.roomy(new Memory(), 4, new FullyRandom(), random);

    assertThatIllegalArgumentException().isThrownBy(() -> new LinkedMultimap(table, table));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new LinkedMultimap(table, elsewhere))
        .withMessageContaining("one memory");
  }

  private Dictionary table(Subject subject, int keys) {
    return subject.roomy(memory, keys, new FullyRandom(), random);
  }

  private void count(Runnable operation) {
    long before = memory.steps();
    operation.run();
    mostSteps = Math.max(mostSteps, memory.steps() - before);
  }
}
