package dev.steadymap.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Named.named;

import dev.steadymap.reference.Subject.Part;
import dev.steadymap.reference.hash.ClassZ;
import dev.steadymap.reference.hash.FullyRandom;
import dev.steadymap.reference.hash.HashFamily;
import dev.steadymap.reference.hash.MultiplyShift;
import dev.steadymap.reference.hash.Polynomials;
import dev.steadymap.reference.hash.Siegel;
import dev.steadymap.reference.hash.SimpleTabulation;
import dev.steadymap.reference.multimap.ArrayMultimap;
import dev.steadymap.reference.multimap.ArrayMultimap.Form;
import dev.steadymap.reference.multimap.DeamortizedLinkedMultimap;
import dev.steadymap.reference.multimap.LinkedMultimap;
import dev.steadymap.reference.multimap.Multimap;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs seeded operations on every dictionary and every multimap, beside the JDK's collections. */
class ModelTest {
  private static final int PHASE = 1_000;

  private interface Maker extends BiFunction<Dictionary, Dictionary, Multimap> {}

  private final SplittableRandom random = new SplittableRandom(6);
  private final Memory memory = new Memory();
  private final Set<Part> used = EnumSet.noneOf(Part.class);

  @ParameterizedTest
  @EnumSource
  void crampedDictionaryUsesEveryPart(Subject subject) {
    exercise(subject.cramped(memory, new FullyRandom(), random), 250, 10_000);
    assertThat(used).containsAll(subject.parts);
  }

  @ParameterizedTest
  @MethodSource("families")
  void dictionaryWorksWithEveryFamily(Subject subject, HashFamily family) {
    exercise(subject.roomy(memory, 1_000, family, random), 1_000, 2_000);
  }

  @ParameterizedTest
  @MethodSource("multimaps")
  void crampedMultimapUsesEveryPart(Subject subject, Maker maker) {
    Dictionary pairs = subject.cramped(memory, new FullyRandom(), random);
    Dictionary keys = subject.cramped(memory, new FullyRandom(), random);
    exercise(maker.apply(pairs, keys), pairs, 6, 42, 6_000);
    assertThat(used).containsAll(subject.parts);
  }

  @ParameterizedTest
  @MethodSource("multimaps")
  void roomyMultimap(Subject subject, Maker maker) {
    Dictionary pairs = subject.roomy(memory, 1_000, new FullyRandom(), random);
    Dictionary keys = subject.roomy(memory, 4, new FullyRandom(), random);
    exercise(maker.apply(pairs, keys), pairs, 4, 250, 4_000);
  }

  static Stream<Arguments> families() {
    return withEverySubject(
        List.of(
            named("multiply-shift", new MultiplyShift()),
            named("polynomials", new Polynomials(5)),
            named("tabulation", new SimpleTabulation()),
            named("class Z", ClassZ.forKeys(1_000)),
            named("Siegel", Siegel.xorOfInstances(2, new SplittableRandom(1)))));
  }

  static Stream<Arguments> multimaps() {
    List<Named<Maker>> makers = new ArrayList<>();
    makers.add(named("linked", LinkedMultimap::new));
    makers.add(named("linked, de-amortized", DeamortizedLinkedMultimap::new));
    for (Form form : Form.values()) {
      makers.add(named(form.name(), (pairs, keys) -> new ArrayMultimap(pairs, keys, form)));
    }
    return withEverySubject(makers);
  }

  private static Stream<Arguments> withEverySubject(List<? extends Named<?>> others) {
    return Stream.of(Subject.values())
        .flatMap(subject -> others.stream().map(other -> Arguments.of(subject, other)));
  }

  /** Fills and drains by turns, so that every size is crossed in both directions. */
  private boolean inserts(int step) {
    return random.nextInt(10) < (step / PHASE % 2 == 0 ? 8 : 1);
  }

  private void exercise(Dictionary dictionary, int universe, int steps) {
    long[] keys = random.longs(universe).toArray();
    System.arraycopy(new long[] {0, -1, 1, Long.MIN_VALUE, Long.MAX_VALUE}, 0, keys, 0, 5);
    Map<Long, Long> model = new HashMap<>();
    for (int step = 0; step < steps; step++) {
      long key = keys[random.nextInt(universe)];
      if (inserts(step)) {
        long value = keys[random.nextInt(universe)];
        assertEquals(model.put(key, value) == null, dictionary.put(key, value));
      } else {
        assertEquals(model.remove(key) != null, dictionary.remove(key));
      }
      assertEquals(model.size(), dictionary.size());
      used.addAll(Subject.partsInUse(dictionary));
      for (long probe : step % 200 == 0 ? keys : new long[] {key}) {
        Long value = model.get(probe);
        assertEquals(
            value == null ? OptionalLong.empty() : OptionalLong.of(value), dictionary.get(probe));
      }
    }
  }

  private void exercise(Multimap multimap, Dictionary pairs, int keys, int values, int steps) {
    Map<Integer, Set<Integer>> model = new HashMap<>();
    for (int step = 0; step < steps; step++) {
      int key = random.nextInt(keys) - keys / 2;
      int value = random.nextInt(values) - values / 2;
      Set<Integer> expected = model.computeIfAbsent(key, absent -> new HashSet<>());
      if (random.nextInt(10 * values) == 0) {
        assertEquals(expected.size(), multimap.removeAll(key));
        expected.clear();
      } else if (inserts(step)) {
        assertEquals(expected.add(value), multimap.add(key, value));
      } else {
        assertEquals(expected.remove(value), multimap.remove(key, value));
      }
      int probe = random.nextInt(values) - values / 2;
      assertEquals(expected.contains(probe), multimap.containsItem(key, probe));
      assertEquals(!expected.isEmpty(), multimap.containsKey(key));
      assertEquals(model.values().stream().mapToInt(Set::size).sum(), multimap.size());
      used.addAll(Subject.partsInUse(pairs));
      if (step % 7 == 0) {
        List<Integer> all = new ArrayList<>();
        multimap.getAll(key, all::add);
        assertEquals(expected.size(), all.size());
        assertEquals(expected, new HashSet<>(all));
      }
    }
  }
}
