package dev.steadymap.reference.experiment;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.multimap.Multimap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The block transfers of each multimap operation (2012, table 1). */
final class TransfersExperiment extends Experiment {
  private static final Option PAIRS =
      new Option("pairs", "100000", "Pairs, whose keys follow Zipf's law over a tenth as many.");
  private static final Option BLOCKS =
      new Option("blocks", "8,32,128,512", "The block sizes B, in words.");
  private static final Option DICTIONARY =
      new Option(
          "dictionary",
          NamedDictionary.NESTED_ATOMIC.toString(),
          "The dictionary under the multimaps: " + Arguments.names(NamedDictionary.values()) + ".");
  private static final Option MULTIMAP =
      new Option(
          "multimap",
          "linked,amortized,timestamps,positions",
          "The multimaps to try; there is also linked-deamortized.");
  private static final Option AGAINST =
      new Option(
          "against",
          "blocks",
          "Either blocks; or pairs, which tries sizes up to --pairs, adds a column for them, and"
              + " plots the smallest B.");

  TransfersExperiment() {
    super(
        "transfers",
        "The block transfers of each multimap operation, for several block sizes from one run.",
        PAIRS,
        BLOCKS,
        DICTIONARY,
        MULTIMAP,
        AGAINST,
        Option.SEED,
        Option.SEEDS);
  }

  @Override
  Table measure(Arguments arguments) {
    int mostPairs = arguments.integer(PAIRS, 10, 1 << 22);
    List<Integer> blocks = arguments.integers(BLOCKS, 1, 1 << 24);
    NamedDictionary kind = arguments.choice(DICTIONARY, NamedDictionary.values());
    List<NamedMultimap> forms = arguments.choices(MULTIMAP, List.of(NamedMultimap.values()));
    boolean bySize = arguments.choice(AGAINST, new String[] {"blocks", "pairs"}).equals("pairs");
    long seed = arguments.seed();

    String setting =
        " over " + kind + ", " + (bySize ? "B = " + blocks.get(0) : mostPairs + " pairs");
    Report report = new Report(blocks, bySize, setting);
    for (int pairs : bySize ? Sizes.upTo(mostPairs) : List.of(mostPairs)) {
      int keyCount = pairs / 10;
      int[] keys =
          new SplittableRandom(~seed)
              .doubles(pairs)
              .mapToInt(u -> (int) StrictMath.pow(keyCount + 1, u))
              .toArray();
      for (NamedMultimap form : forms) {
        Memory memory = new Memory();
        SplittableRandom random = new SplittableRandom(seed);
        Multimap multimap =
            form.create(
                kind.create(memory, pairs, NamedMultimap.EPSILON, random),
                kind.create(memory, keyCount, NamedMultimap.EPSILON, random));
        Run run = new Run(memory, blocks);
        run.exercise(multimap, keys);
        run.transfers.forEach((operation, counts) -> report.add(form, operation, pairs, counts));
      }
      report.claim(pairs, IntStream.of(keys).filter(key -> key == 1).count());
    }
    return report.build();
  }

  /** The rows, a plot of {@code getAll}, and a plot of the worst of the other operations. */
  private static final class Report {
    private final TableBuilder table =
        new TableBuilder("multimap", "operation", "block_words", "mean", "most", "pairs");
    private final List<Integer> blocks;
    private final boolean bySize;
    private final PlotBuilder scans;
    private final PlotBuilder others;

    Report(List<Integer> blocks, boolean bySize, String setting) {
      this.blocks = blocks;
      this.bySize = bySize;
      Plot.Axis x = PlotBuilder.log(bySize ? "pairs" : "B, the words in a block");
      Plot.Axis y = PlotBuilder.log("most block transfers");
      this.scans = new PlotBuilder("getAll" + setting, x, y);
      this.others = new PlotBuilder("All other operations" + setting, x, y);
    }

    void add(NamedMultimap form, String operation, int pairs, List<IntSummaryStatistics> byBlock) {
      PlotBuilder plot = operation.equals("getAll") ? scans : others;
      for (int i = 0; i < blocks.size(); i++) {
        IntSummaryStatistics counts = byBlock.get(i);
        table.row(form, operation, blocks.get(i), counts.getAverage(), counts.getMax(), pairs);
        if (i == 0 || !bySize) {
          plot.point(form.toString(), bySize ? pairs : blocks.get(i), counts.getMax());
        }
      }
    }

    void claim(int pairs, long mostValues) {
      for (int block : bySize ? blocks.subList(0, 1) : blocks) {
        scans.claim("1 + values / B", bySize ? pairs : block, 1 + (double) mostValues / block);
      }
    }

    Table build() {
      return (bySize ? table : table.withoutLastColumn()).build(scans, others);
    }
  }

  /** One multimap's transfers, by operation and then by block size. */
  private static final class Run {
    private final List<Integer> blocks;
    private final TransferMeter meter;
    private final Map<String, List<IntSummaryStatistics>> transfers = new LinkedHashMap<>();

    Run(Memory memory, List<Integer> blocks) {
      this.blocks = blocks;
      this.meter = new TransferMeter(memory, blocks);
    }

    /**
     * Fills, reads and empties key by key; then fills among what that left, and empties by pair.
     */
    void exercise(Multimap multimap, int[] keys) {
      int[] distinct = IntStream.of(keys).distinct().toArray();
      int pairs = keys.length;
      IntStream.range(0, pairs).forEach(i -> count("add", () -> multimap.add(keys[i], i)));
      IntStream.of(distinct).forEach(key -> count("containsKey", () -> multimap.containsKey(key)));
      IntStream.range(0, pairs)
          .forEach(i -> count("containsItem", () -> multimap.containsItem(keys[i], i)));
      IntStream.of(distinct)
          .forEach(key -> count("getAll", () -> multimap.getAll(key, value -> {})));
      IntStream.of(distinct).forEach(key -> count("removeAll", () -> multimap.removeAll(key)));
      IntStream.range(0, pairs).forEach(i -> count("add", () -> multimap.add(keys[i], ~i)));
      IntStream.range(0, pairs).forEach(i -> count("remove", () -> multimap.remove(keys[i], ~i)));
    }

    private void count(String operation, Runnable action) {
      int[] counts = meter.measure(action);
      List<IntSummaryStatistics> byBlock =
          transfers.computeIfAbsent(
              operation, name -> blocks.stream().map(size -> new IntSummaryStatistics()).toList());
      for (int i = 0; i < counts.length; i++) {
        byBlock.get(i).accept(counts[i]);
      }
    }
  }
}
