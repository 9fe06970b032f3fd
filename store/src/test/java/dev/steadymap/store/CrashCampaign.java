package dev.steadymap.store;

import static dev.steadymap.store.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.steadymap.store.internal.journal.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Runs a store through several lives on a simulated disk. At random steps it takes what a power
 * loss would leave, and opens that. Each life starts from a crash in the one before, so recovery is
 * interrupted too, and a killed process hands its unsynced writes on to the next.
 */
final class CrashCampaign {
  private static final int LIVES = 5;
  private static final int TRANSACTIONS_A_LIFE = 10;

  /** How many power losses struck in each phase. */
  final Map<String, Integer> losses = new TreeMap<>();

  String skippedSyncs = "no file";

  /** One step in this many fails with an I/O error, or none if it is 0. */
  int stepsAFailure;

  int failures;

  private final Queue<Runnable> background = new ArrayDeque<>();
  private SplittableRandom random;
  private Settings settings;
  private boolean dictionary;
  private SimulatedDisk disk;
  private String phase;

  /** The last commit acknowledged, then those attempted since. */
  private List<Model> allowed;

  private boolean created;
  private int steps;
  private int compactionSteps;

  /** Errors grow rarer with each, or a long migration would hardly ever get through. */
  private int failedOpenings;

  private Crash successor;

  private record Crash(SimulatedDisk disk, List<Model> allowed, boolean created) {}

  int totalLosses() {
    return losses.values().stream().mapToInt(Integer::intValue).sum();
  }

  void run(long seed) {
    random = new SplittableRandom(seed);
    settings = Fixtures.eager(seed, background::add);
    dictionary = seed % 4 == 3;
    successor = new Crash(new SimulatedDisk(), List.of(new Model(dictionary)), false);
    if (seed % 3 == 2) {
      Specimen old = Specimen.of(1, dictionary);
      successor = new Crash(SimulatedDisk.holding(old.files), List.of(old.last()), true);
    }
    for (int life = 0; life < LIVES; life++) {
      disk = successor.disk;
      allowed = new ArrayList<>(successor.allowed);
      created = successor.created;
      steps = 0;
      background.clear();
      disk.skippedSyncs = skippedSyncs;
      disk.mappingsHoldFiles = seed % 2 == 1;
      disk.beforeStep = this::step;
      disk.fails =
          () -> stepsAFailure > 0 && random.nextInt(stepsAFailure * (1 + failedOpenings)) == 0;
      try {
        live();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ", life " + life + ", " + phase + ": " + e, e);
      }
    }
  }

  private void live() {
    Store store = open();
    for (int transaction = 0; transaction < TRANSACTIONS_A_LIFE; transaction++) {
      try {
        transact(store);
      } catch (StoreException e) {
        store = recover(store, e);
      }
    }
    phase = "close";
    store.close();
    step();
  }

  private Store open() {
    phase = !created ? "creation" : isOld() ? "migration" : "recovery";
    while (true) {
      try {
        Store store = Fixtures.open(disk, dictionary, false, settings);
        Model found = Model.of(store);
        assertThat(found).isIn(allowed);
        allowed = new ArrayList<>(List.of(found));
        created = true;
        failedOpenings = 0;
        return store;
      } catch (StoreException e) {
        requireInjected(e);
        failedOpenings++;
      }
    }
  }

  private boolean isOld() {
    byte[] root = new byte[12];
    disk.open("root", SimulatedDisk.Mode.READ).read(0, root, 0, root.length);
    return Seals.wrap(root).getInt(8) == 1;
  }

  /**
   * Whatever a power loss leaves of a backup is refused or whole, and whole once it has returned.
   */
  private void backUp(Store store) {
    SimulatedDisk target = new SimulatedDisk();
    target.skippedSyncs = skippedSyncs;
    target.fails = disk.fails;
    target.beforeStep =
        () -> {
          SimulatedDisk left = target.afterPowerLoss(random);
          losses.merge("backup", 1, Integer::sum);
          if (left.list().contains("root")) {
            verifyBackup(left, true);
          }
        };
    try {
      store.session.backup(target);
      verifyBackup(target.afterPowerLoss(random), false);
    } catch (StoreException e) {
      requireInjected(e);
    }
  }

  private void verifyBackup(SimulatedDisk left, boolean mayBeRefused) {
    try (Store copy = Fixtures.open(left, dictionary, true, Fixtures.eager(0, Runnable::run))) {
      assertThat(Model.of(copy)).isIn(allowed.get(0));
      copy.check();
    } catch (StoreException e) {
      // A failed backup is deleted, and a power loss may keep only some of the deletions.
      if (!mayBeRefused || stepsAFailure == 0) {
        throw new AssertionError("cannot reopen after a power loss: " + e.getMessage(), e);
      }
    }
  }

  private void transact(Store store) {
    phase = "update";
    Model model = allowed.get(0).copy();
    int putPercent = random.nextInt(4) == 0 ? 20 : 80;
    for (int change = random.nextInt(random.nextInt(5) == 0 ? 400 : 25); change > 0; change--) {
      model.change(store, random, 60, 600, putPercent);
      if (random.nextInt(1500) == 0) {
        model.clear(store);
      }
      if (!background.isEmpty() && random.nextInt(20) == 0) {
        phase = "background";
        background.remove().run();
        phase = "update";
      }
    }
    if (random.nextInt(12) == 0) {
      backUp(store);
    }
    if (random.nextInt(6) == 0) {
      phase = "rollback";
      store.rollback();
      assertThat(Model.of(store)).isEqualTo(allowed.get(0));
      return;
    }
    phase = "commit";
    model.note = Long.toString(random.nextLong());
    allowed.add(model);
    store.commit(bytes(model.note));
    allowed = new ArrayList<>(List.of(model));
    step();
    if (random.nextInt(12) == 0) {
      phase = "compaction";
      compactionSteps = 0;
      store.compact();
    }
  }

  /** Does what the message says: rolls back, and failing that reopens. */
  private Store recover(Store store, StoreException failure) {
    requireInjected(failure);
    phase = "after a failure";
    try {
      store.rollback();
      assertThat(Model.of(store)).isEqualTo(allowed.get(0));
      allowed = new ArrayList<>(allowed.subList(0, 1));
      return store;
    } catch (StoreException e) {
      requireInjected(e);
    }
    try {
      store.close();
    } catch (IllegalStateException e) {
      assertThat(e).hasMessageContaining("uncommitted changes");
    }
    return open();
  }

  private void requireInjected(StoreException e) {
    if (!e.getMessage().contains("Input/output error")) {
      throw e;
    }
    failures++;
  }

  private void step() {
    disk.forEachFile(
        file -> {
          if (random.nextInt(4) == 0) {
            file.leak(random);
          }
        });
    if (random.nextInt(++steps) == 0) {
      SimulatedDisk left = random.nextBoolean() ? disk.afterKill() : disk.afterPowerLoss(random);
      successor = new Crash(left, List.copyOf(allowed), created);
    }
    if (random.nextInt(stepsALoss()) == 0) {
      losses.merge(phase, 1, Integer::sum);
      try {
        verify(disk.afterPowerLoss(random));
      } catch (StoreException e) {
        throw new AssertionError("cannot reopen after a power loss: " + e.getMessage(), e);
      }
    }
  }

  /** Under so small a budget a compaction can spill at every pair, and crowd out the rest. */
  private int stepsALoss() {
    if (phase.equals("compaction")) {
      return Math.min(40, 4 + compactionSteps++ / 8);
    }
    return phase.equals("update") ? 12 : 4;
  }

  private void verify(SimulatedDisk left) {
    Settings quiet = Fixtures.eager(0, Runnable::run);
    Model seen = new Model(dictionary);
    if (created || left.list().contains("root")) {
      try (Store reader = Fixtures.open(left, dictionary, true, quiet)) {
        seen = Model.of(reader);
      }
    }
    assertThat(seen).isIn(allowed);
    try (Store writer = Fixtures.open(left, dictionary, false, quiet)) {
      assertThat(Model.of(writer)).isEqualTo(seen);
      writer.check();
    }
  }
}
