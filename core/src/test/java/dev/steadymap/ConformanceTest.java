package dev.steadymap;

import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;
import static com.google.common.collect.testing.features.CollectionFeature.SUPPORTS_ITERATOR_REMOVE;
import static com.google.common.collect.testing.features.CollectionSize.ANY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestMapGenerator;
import com.google.common.collect.testing.TestSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.MapFeature;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.Test;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Guava's map and set suites, on every collection and view. */
class ConformanceTest {
  private static final List<String> WORDS = List.of("one", "two", "three", "four", "five");
  private static final List<String> COLLIDING =
      List.of("AaAaAa", "AaAaBB", "AaBBAa", "BBAaAa", "BBBBBB");
  private static final List<Long> LONGS = List.of(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE, 1L);
  private static final SteadyOptions COMPACT = Kind.SEEDED.withSlack(0.1).withOffHeap(true);

  private static final Feature<?>[] NULLS_IN_MAP = {
    MapFeature.ALLOWS_NULL_KEYS, MapFeature.ALLOWS_NULL_VALUES, SERIALIZABLE
  };
  private static final Feature<?>[] ADDS = {CollectionFeature.SUPPORTS_ADD};
  private static final Feature<?>[] NULLS_IN_SET = {
    CollectionFeature.SUPPORTS_ADD, CollectionFeature.ALLOWS_NULL_VALUES, SERIALIZABLE
  };

  private enum ByLength implements Hasher<Object> {
    INSTANCE;

    @Override
    public long hash(Object value, long seed) {
      return value.toString().length();
    }

    @Override
    public boolean equal(Object a, Object b) {
      return a.equals(b);
    }
  }

  /** One test for each collection, as Surefire is slow to report thousands of nested suites. */
  @TestFactory
  Stream<DynamicTest> everyCollectionConforms() {
    return Collections.list(suite().tests()).stream()
        .map(each -> dynamicTest(each.toString(), () -> requirePasses(each)));
  }

  private static void requirePasses(Test suite) {
    TestResult result = new TestResult();
    suite.run(result);
    assertThat(result.runCount()).isGreaterThan(100);
    assertAll(
        Stream.of(result.failures(), result.errors())
            .flatMap(failures -> Collections.list(failures).stream())
            .map(
                failure -> () -> fail(failure.failedTest().toString(), failure.thrownException())));
  }

  private static TestSuite suite() {
    TestSuite suite = new TestSuite("conformance");
    suite.addTest(map("SteadyMap", WORDS, SteadyMap::new, NULLS_IN_MAP));
    suite.addTest(map("colliding map", COLLIDING, () -> new SteadyMap<>(COMPACT), NULLS_IN_MAP));
    suite.addTest(
        map("hasher map", WORDS, () -> new SteadyMap<>(COMPACT, ByLength.INSTANCE), NULLS_IN_MAP));
    suite.addTest(
        map("SteadyLongLongMap", LONGS, () -> new SteadyLongLongMap().asMap(), SERIALIZABLE));
    suite.addTest(
        map(
            "SteadyLongObjectMap",
            LONGS,
            () -> new SteadyLongObjectMap<Long>().asMap(),
            MapFeature.ALLOWS_NULL_VALUES,
            SERIALIZABLE));
    suite.addTest(set("SteadySet", WORDS, adding(SteadySet::new), NULLS_IN_SET));
    suite.addTest(set("colliding set", COLLIDING, adding(SteadySet::new), NULLS_IN_SET));
    suite.addTest(
        set(
            "SteadyLongSet",
            LONGS,
            adding(() -> new SteadyLongSet().asSet()),
            CollectionFeature.SUPPORTS_ADD,
            SERIALIZABLE));
    suite.addTest(set("long values", LONGS, adding(() -> new SteadyLongMultimap().get(1)), ADDS));
    suite.addTest(set("long keys", LONGS, ConformanceTest::longKeys));
    suite.addTest(
        set(
            "values",
            COLLIDING,
            adding(() -> new SteadyMultimap<String, String>().get("key")),
            CollectionFeature.SUPPORTS_ADD,
            CollectionFeature.ALLOWS_NULL_VALUES));
    suite.addTest(set("keys", WORDS, ConformanceTest::keys, CollectionFeature.ALLOWS_NULL_VALUES));
    suite.addTest(concurrent("SteadyConcurrentMap", WORDS, SteadyConcurrentMap::new));
    suite.addTest(concurrent("colliding concurrent map", COLLIDING, SteadyConcurrentMap::new));
    suite.addTest(concurrent("SteadyConcurrentLongLongMap", LONGS, Shared.LONG_LONG_MAP::create));
    suite.addTest(
        concurrent("SteadyConcurrentLongObjectMap", LONGS, Shared.LONG_OBJECT_MAP::create));
    suite.addTest(
        SetTestSuiteBuilder.using(new SetGenerator<>(WORDS, adding(SteadyConcurrentMap::newKeySet)))
            .named("newKeySet")
            .withFeatures(ANY, CollectionFeature.GENERAL_PURPOSE, SERIALIZABLE)
            .createTestSuite());
    return suite;
  }

  private static Set<Long> longKeys(List<Long> keys) {
    SteadyLongMultimap multimap = new SteadyLongMultimap();
    keys.forEach(key -> multimap.get(key).addAll(LONGS));
    return multimap.keySet();
  }

  private static Set<String> keys(List<String> keys) {
    SteadyMultimap<String, String> multimap = new SteadyMultimap<>();
    keys.forEach(key -> multimap.putAll(key, WORDS));
    return multimap.keySet();
  }

  private static <T> Function<List<T>, Set<T>> adding(Supplier<Set<T>> empty) {
    return elements -> {
      Set<T> set = empty.get();
      set.addAll(elements);
      return set;
    };
  }

  private static <T> Test map(
      String name, List<T> samples, Supplier<Map<T, T>> empty, Feature<?>... features) {
    return MapTestSuiteBuilder.using(new MapGenerator<>(samples, empty))
        .named(name)
        .withFeatures(
            ANY,
            SUPPORTS_ITERATOR_REMOVE,
            MapFeature.GENERAL_PURPOSE,
            MapFeature.ALLOWS_ANY_NULL_QUERIES,
            MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION)
        .withFeatures(features)
        .createTestSuite();
  }

  private static <T> Test concurrent(String name, List<T> samples, Supplier<Map<T, T>> empty) {
    return ConcurrentMapTestSuiteBuilder.using(new MapGenerator<>(samples, empty))
        .named(name)
        .withFeatures(ANY, SUPPORTS_ITERATOR_REMOVE, SERIALIZABLE, MapFeature.GENERAL_PURPOSE)
        .createTestSuite();
  }

  private static <T> Test set(
      String name, List<T> samples, Function<List<T>, Set<T>> maker, Feature<?>... features) {
    return SetTestSuiteBuilder.using(new SetGenerator<>(samples, maker))
        .named(name)
        .withFeatures(
            ANY,
            CollectionFeature.REMOVE_OPERATIONS,
            CollectionFeature.ALLOWS_NULL_QUERIES,
            CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION)
        .withFeatures(features)
        .createTestSuite();
  }

  private static <T> SampleElements<T> five(List<T> list) {
    return new SampleElements<>(list.get(0), list.get(1), list.get(2), list.get(3), list.get(4));
  }

  @SuppressWarnings("unchecked")
  private static <T> T[] arrayLike(List<T> samples, int length) {
    return (T[]) Array.newInstance(samples.get(0).getClass(), length);
  }

  private record SetGenerator<T>(List<T> elements, Function<List<T>, Set<T>> maker)
      implements TestSetGenerator<T> {
    @Override
    public SampleElements<T> samples() {
      return five(elements);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Set<T> create(Object... contents) {
      return maker.apply((List<T>) Arrays.asList(contents));
    }

    @Override
    public T[] createArray(int length) {
      return arrayLike(elements, length);
    }

    @Override
    public Iterable<T> order(List<T> insertionOrder) {
      return insertionOrder;
    }
  }

  @SuppressWarnings("unchecked")
  private record MapGenerator<T>(List<T> keys, Supplier<Map<T, T>> empty)
      implements TestMapGenerator<T, T> {
    @Override
    public SampleElements<Map.Entry<T, T>> samples() {
      List<Map.Entry<T, T>> entries = new ArrayList<>();
      for (int index = 0; index < keys.size(); index++) {
        entries.add(Map.entry(keys.get(index), keys.get((index + 1) % keys.size())));
      }
      return five(entries);
    }

    @Override
    public Map<T, T> create(Object... entries) {
      Map<T, T> map = empty.get();
      for (Object entry : entries) {
        map.put(((Map.Entry<T, T>) entry).getKey(), ((Map.Entry<T, T>) entry).getValue());
      }
      return map;
    }

    @Override
    public Map.Entry<T, T>[] createArray(int length) {
      return (Map.Entry<T, T>[]) new Map.Entry<?, ?>[length];
    }

    @Override
    public T[] createKeyArray(int length) {
      return arrayLike(keys, length);
    }

    @Override
    public T[] createValueArray(int length) {
      return arrayLike(keys, length);
    }

    @Override
    public Iterable<Map.Entry<T, T>> order(List<Map.Entry<T, T>> insertionOrder) {
      return insertionOrder;
    }
  }
}
