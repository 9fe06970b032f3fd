package dev.steadymap.reference.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the experiments at small sizes, and holds their results against the theorems. */
class ExperimentTest {
  @ParameterizedTest
  @CsvSource({"random, 10000", "z, 5000"})
  void stashIsNeededAsOftenAsTheExactProbabilitySays(String family, int trials) {
    double exact = 0.00714524;
    Table table = run("stash family=" + family + " trials=" + trials);

    assertThat(table.header()).containsExactly("stash", "runs");
    assertThat(1 - cell(table, "runs", "0") / trials)
        .isCloseTo(exact, within(4 * Math.sqrt(exact * (1 - exact) / trials)));
  }

  @Test
  void worstOperationIsFlatUnlessTheTableRehashes() {
    Table table = run("steps keys=1024,65536 rounds=20000");

    for (String name :
        List.of("nested-list", "nested-atomic", "backyard", "q-heaps", "bins-q-heaps")) {
      assertThat(cell(table, "most", name, "65536"))
          .as(name)
          .isLessThan(1.2 * cell(table, "most", name, "1024"));
    }
    assertThat(cell(table, "most", "SteadyLongLongMap", "65536")).isBetween(1.0, 64.0);
    assertThat(cell(table, "most", "classic-growing", "65536"))
        .isGreaterThan(50 * cell(table, "most", "classic-growing", "1024"));
  }

  @Test
  void classZFailsAsOftenAsRandomFunctionsWithEachStash() {
    Table table = run("failures keys=64 epsilon=0.1 insertions=2560000");

    for (String stash : List.of("0", "1", "2")) {
      double expected = 40_000 * cell(table, "exact", "64", stash);
      assertThat(cell(table, "failures", "64", stash))
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
    assertThat(table.plots().get(0).series()).filteredOn(Plot.Series::claimed).hasSize(6);
  }

  @Test
  void stashSpikesAtAHighLoadWhereTheNestedTableDoesNot() {
    Table table = run("steps keys=1024 epsilon=0.1 dictionary=stash,nested-list");

    assertThat(table.header()).containsExactly("dictionary", "keys", "unit", "most", "mean");
    assertThat(cell(table, "most", "stash")).isGreaterThan(1_000);
    assertThat(cell(table, "most", "nested-list")).isLessThan(400);
  }

  @Test
  void familyAndKeysReachTheDictionary() {
    Table table =
        run("steps keys=999 rounds=0 dictionary=stash family=random,multiply-shift key-set=dense");

    assertThat(table.rows())
        .extracting(row -> row.get(5))
        .containsExactly("random", "multiply-shift");
    // Multiplication spreads consecutive keys more evenly than chance does.
    assertThat(Double.parseDouble(table.rows().get(1).get(4)))
        .isLessThan(0.95 * cell(table, "mean", "stash"));
  }

  @Test
  void multimapsTakeLinearSpaceAndConstantTransfers() {
    Table space = run("space against=pairs keys=4000");
    Table transfers =
        run(
            "transfers against=pairs pairs=4000 blocks=8 dictionary=bins-q-heaps multimap=linked,linked-deamortized");

    for (NamedMultimap kind : NamedMultimap.values()) {
      assertThat(cell(space, "words_per_pair", kind.toString(), "4000"))
          .isBetween(15.0, cell(space, "words_per_pair", kind.toString(), "1000"));
    }
    List<Plot.Series> lines = transfers.plots().get(1).series();
    assertThat(growth(lines.get(0))).isGreaterThan(2.5);
    assertThat(growth(lines.get(1))).isLessThan(1.5);
  }

  @Test
  void seedsGiveEveryRowAndPlotTheWorst() {
    String command = "backlog keys=300 epsilon=0.1 alpha=1,2,3,16 rounds=2000 seed=";
    Table table = run(command + "5 seeds=4");

    assertThat(table.header()).endsWith("overrun", "seed");
    assertThat(table.rows().get(4))
        .startsWith(run(command + 6).rows().get(0).toArray(String[]::new))
        .endsWith("6");
    Map<Double, Double> worst = new TreeMap<>();
    for (List<String> row : table.rows()) {
      double queue = row.contains("true") ? Double.NaN : Double.parseDouble(row.get(4));
      worst.merge(Double.parseDouble(row.get(2)), queue, Math::max);
    }
    assertThat(worst.values().removeIf(queue -> queue.isNaN())).as("some run overran").isTrue();
    assertThat(table.plots().get(0).series().get(0).points())
        .containsExactlyElementsOf(
            worst.entrySet().stream().map(e -> new Plot.Point(e.getKey(), e.getValue())).toList());
  }

  @Test
  void queueIsShortOnceAlphaIsLargeEnough() {
    Table table = run("backlog keys=16384 epsilon=0.2 alpha=1,8 rounds=50000");

    assertThat(table.rows().get(0)).endsWith("true");
    assertThat(table.rows().get(1)).endsWith("0", "0", "false");
    assertThat(cell(table, "most_queue", "16384", "0.2", "8")).isBetween(1.0, 10.0);
  }

  @Test
  void multiplyShiftFailsOnDenseKeysWhereClassZDoesNot() {
    for (NamedFamily family : List.of(NamedFamily.MULTIPLY_SHIFT, NamedFamily.Z)) {
      long dense = new StashTrials(16_384, KeySet.DENSE_HIGH, 32_768, family, 1).failures(50);
      long random = new StashTrials(16_384, KeySet.RANDOM, 32_768, family, 1).failures(50);
      assertThat(random).isZero();
      assertThat(dense)
          .isBetween(family == NamedFamily.Z ? 0L : 5, family == NamedFamily.Z ? 0L : 50);
    }
  }

  @Test
  void binsHalveTheSpaceOfCuckooTables() {
    Table table = run("space keys=32768 epsilon=0.2 rounds=30000");

    assertThat(cell(table, "words_per_key", "nested-atomic")).isBetween(4.8, 5.0);
    assertThat(cell(table, "words_per_key", "backyard")).isBetween(2.2, 2.4);
    assertThat(cell(table, "words_per_key", "bins-q-heaps")).isBetween(2.2, 2.4);
  }

  @Test
  void arraysScanInFewBlocksAndRemoveAllIsConstant() {
    Table table = run("transfers pairs=10000 blocks=1,8,64");
    double values = cell(table, "most", "positions", "getAll", "1");

    assertThat(values).isGreaterThan(900);
    for (String form : List.of("timestamps", "positions")) {
      assertThat(cell(table, "most", form, "getAll", "8")).isLessThan(values / 8 + 20);
      assertThat(cell(table, "most", form, "getAll", "64")).isLessThan(values / 64 + 20);
      assertThat(cell(table, "most", form, "removeAll", "8")).isLessThan(25);
    }
    assertThat(cell(table, "most", "linked", "getAll", "8")).isGreaterThan(values / 2);
    assertThat(cell(table, "most", "amortized", "removeAll", "8")).isGreaterThan(values / 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stash keys=20 cells=15 trials=500",
        "stash keys=1 cells=1 trials=1",
        "steps keys=1,300 rounds=100",
        "steps keys=1 rounds=0",
        "backlog keys=1,300 rounds=500",
        "families keys=1,20 epsilon=0.1 trials=20",
        "families keys=20 trials=2 family=siegel-scaled",
        "failures keys=1,20 insertions=100 family=random",
        "steps keys=50 rounds=10 dictionary=stash family=z,siegel-scaled key-set=dense seeds=2",
        "space keys=20 against=pairs",
        "transfers pairs=20 against=pairs multimap=linked-deamortized",
        "space keys=300 rounds=100",
        "space keys=1 epsilon=0.01,4 rounds=10",
        "transfers pairs=10 dictionary=stash",
        "transfers pairs=300 dictionary=bins-q-heaps"
      })
  void isRepeatableAndCanBePlotted(String command) {
    Table table = run(command);

    assertThat(run(command)).isEqualTo(table);
    assertThat(table.rows()).isNotEmpty().allMatch(row -> row.size() == table.header().size());
    for (Plot plot : table.plots()) {
      assertThat(plot.series())
          .isNotEmpty()
          .flatMap(Plot.Series::points)
          .allMatch(point -> point.x() > 0 || !plot.x().log())
          .allMatch(point -> point.y() > 0 || !plot.y().log());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stash keys=0 | --keys must be a whole number from 1",
        "stash keys=2401 trials=1 | --keys 2401 cannot fit in two tables of 1200 cells",
        "stash family=md5 | --family must be one of random, multiply-shift",
        "stash seeds=2 | unknown option --seeds",
        "steps dictionary=stash,heap | --dictionary must be one of classic",
        "space against=time | --against must be one of epsilon, pairs",
        "stash size=3 | unknown option --size",
        "steps keys=8,,9 | --keys must be a whole number",
        "space epsilon=NaN | --epsilon must be a number from 0.01 to 4"
      })
  void namesTheOptionThatIsWrong(String command, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(command))
        .withMessageStartingWith(message);
  }

  private static double growth(Plot.Series line) {
    return line.points().get(1).y() / line.points().get(0).y();
  }

  private static Table run(String command) {
    List<String> words = List.of(command.split("[ =]"));
    Map<String, String> given = new HashMap<>();
    for (int i = 1; i < words.size(); i += 2) {
      given.put(words.get(i), words.get(i + 1));
    }
    return Experiment.all().stream()
        .filter(experiment -> experiment.name().equals(words.get(0)))
        .findFirst()
        .orElseThrow()
        .run(given);
  }

  /** Returns a column of the row that starts with the given cells. */
  private static double cell(Table table, String column, String... start) {
    return table.rows().stream()
        .filter(row -> row.subList(0, start.length).equals(List.of(start)))
        .mapToDouble(row -> Double.parseDouble(row.get(table.header().indexOf(column))))
        .findFirst()
        .orElseThrow();
  }
}
