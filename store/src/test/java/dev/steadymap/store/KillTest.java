package dev.steadymap.store;

import static dev.steadymap.store.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.steadymap.store.internal.disk.LocalDisk;
import dev.steadymap.store.internal.journal.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dsteadymap.kills=1000} is the full run; {@code -Dsteadymap.seed} varies it. */
class KillTest {
  private static final int KILLS = Integer.getInteger("steadymap.kills", 14);
  private static final int KILLS_A_STORE = 10;

  /** On a busy machine no creation or migration ends in time, and they would take every kill. */
  private static final int MOST_KILLS_AT_THE_START = 3;

  private static final int KILLED = 128 + 9;
  private static final String ACKNOWLEDGED = "acknowledged ";
  private static final List<String> PHASES =
      List.of("open", "open", "update", "commit", "background", "compact", "backup", "close");

  @TempDir Path temporary;

  private final SplittableRandom random = new SplittableRandom(Fixtures.SEED);
  private final Map<String, Integer> struck = new TreeMap<>();

  @Test
  void reopensAtOneCommitNoOlderThanTheLastAcknowledged() throws IOException {
    for (int done = 0; done < KILLS; done += KILLS_A_STORE) {
      long seed = (Fixtures.SEED << 20) + done / KILLS_A_STORE;
      Path directory = temporary.resolve("store" + seed);
      Model model = new Model(isDictionary(seed));
      long commits = 0;
      if (seed % 3 == 1) {
        Specimen old = Specimen.of(1, isDictionary(seed));
        Fixtures.write(directory, old.files);
        model = old.last().copy();
        commits = old.commits.size();
      }
      for (int round = 0; round < Math.min(KILLS_A_STORE, KILLS - done); round++) {
        long acknowledged = Math.max(commits, runAndKill(directory, seed, round));
        if (acknowledged == 0 && !Files.exists(directory.resolve("root"))) {
          continue;
        }
        try (Store reader = open(directory, seed, true)) {
          assertThat(reader.stats().commits()).isBetween(acknowledged, acknowledged + 1);
          while (commits < reader.stats().commits()) {
            verifyBackup(directory, seed, commits, model);
            transact(null, model, seed, ++commits);
          }
          verifyBackup(directory, seed, commits, model);
          assertThat(Model.of(reader)).isEqualTo(model);
          reader.check();
        }
      }
      try (Store writer = open(directory, seed, false)) {
        assertThat(Model.of(writer)).isEqualTo(model);
        writer.check();
        writer.compact();
      }
    }
    System.out.println(KILLS + " kills, by the last phase begun: " + struck);
    if (KILLS >= 200) {
      assertThat(struck)
          .containsKeys("create", "migrate")
          .containsKeys(PHASES.toArray(String[]::new));
    }
  }

  /** A backup that has a root is whole. */
  private static void verifyBackup(Path directory, long seed, long commit, Model model) {
    Path backup = backupOf(directory, commit);
    if (Files.exists(backup.resolve("root"))) {
      try (Store copy = open(backup, seed, true)) {
        assertThat(Model.of(copy)).isEqualTo(model);
        copy.check();
      }
    }
    if (Files.exists(backup)) {
      Fixtures.write(backup, Map.of());
    }
  }

  private static Path backupOf(Path directory, long commit) {
    return directory.resolveSibling(directory.getFileName() + "-at-" + commit);
  }

  private static int versionOf(Path directory) throws IOException {
    Path root = directory.resolve("root");
    return Files.exists(root) ? Seals.wrap(Files.readAllBytes(root)).getInt(8) : 0;
  }

  @Test
  void readersInAnotherProcessEachKeepOneWholeCommit() throws IOException {
    Path directory = temporary.resolve("busy");
    Model model = new Model(false);
    long commits = 0;
    try (Child child = new Child("128m", Writer.class, directory, 0)) {
      awaitAcknowledgements(child, 1);
      for (int round = 0; round < 8; round++) {
        try (Store reader = open(directory, 0, true)) {
          long seen = reader.stats().commits();
          long acknowledged = awaitAcknowledgements(child, 12);
          while (acknowledged < seen + 12) {
            acknowledged = awaitAcknowledgements(child, 1);
          }
          while (commits < seen) {
            transact(null, model, 0, ++commits);
          }
          assertThat(Model.of(reader)).isEqualTo(model);
          reader.check();
        }
      }
    }
  }

  private static long awaitAcknowledgements(Child child, int count) throws IOException {
    String line = "";
    while (count > 0) {
      line = child.readLine();
      assertThat(line).matches("[a-z]+( \\d+)?");
      count -= line.startsWith(ACKNOWLEDGED) ? 1 : 0;
    }
    return Long.parseLong(line.substring(ACKNOWLEDGED.length()));
  }

  /** Kills a writer a moment after it begins a random phase; returns its last acknowledgement. */
  private long runAndKill(Path directory, long seed, int round) throws IOException {
    int version = versionOf(directory);
    boolean starting = version < Specimen.CURRENT && round < MOST_KILLS_AT_THE_START;
    String target = starting ? "open" : PHASES.get(random.nextInt(PHASES.size()));
    long acknowledged = 0;
    String phase = "";
    boolean killed = false;
    try (Child child = new Child("128m", Writer.class, directory, seed)) {
      for (String line; (line = child.readLine()) != null; ) {
        if (line.startsWith(ACKNOWLEDGED)) {
          acknowledged = Long.parseLong(line.substring(ACKNOWLEDGED.length()));
        } else {
          assertThat(line).isIn(PHASES);
          phase = line;
        }
        if (!killed && line.equals(target)) {
          // Opening is the slow one, because it loads the classes.
          LockSupport.parkNanos(
              random.nextLong(
                  target.equals("open") ? (version == 1 ? 700_000_000 : 250_000_000) : 6_000_000));
          assertThat(child.kill()).isEqualTo(KILLED);
          killed = true;
        }
      }
    }
    assertThat(killed).isTrue();
    struck.merge(
        phase.equals("open") ? List.of("create", "migrate", "open").get(version) : phase,
        1,
        Integer::sum);
    return acknowledged;
  }

  private static boolean isDictionary(long seed) {
    return seed % 4 == 3;
  }

  private static Store open(Path directory, long seed, boolean readOnly) {
    Settings settings =
        new Settings(8192, 2048, 400_000, KillTest::announce, OptionalLong.of(seed), null);
    return Fixtures.open(new LocalDisk(directory), isDictionary(seed), readOnly, settings);
  }

  private static void announce(Runnable job) {
    say("background");
    Settings.DEFAULT.background().execute(job);
  }

  /** One write, so that a kill cannot leave half a line. */
  private static void say(String line) {
    byte[] bytes = bytes(line.concat("\n"));
    System.out.write(bytes, 0, bytes.length);
    System.out.flush();
  }

  /** Makes the changes of a numbered commit, which both processes can work out. */
  private static void transact(Store store, Model model, long seed, long commit) {
    SplittableRandom changes = new SplittableRandom(seed * 1_000_003 + commit);
    for (int left = changes.nextInt(commit % 7 == 0 ? 1500 : 120); left > 0; left--) {
      model.change(store, changes, 3000, 490, commit / 40 % 3 == 2 ? 15 : 85);
    }
    if (commit % 53 == 52) {
      model.clear(store);
    }
    model.note = Long.toString(commit);
  }

  /** Writes until it is killed, or until nobody reads its output. */
  static final class Writer {
    public static void main(String[] arguments) {
      long seed = Long.parseLong(arguments[1]);
      SplittableRandom random = new SplittableRandom();
      while (!System.out.checkError()) {
        say("open");
        try (Store store = open(Path.of(arguments[0]), seed, false)) {
          say("update");
          Model model = Model.of(store);
          do {
            commitOne(store, model, seed, random);
            if (random.nextInt(4) == 0) {
              say("backup");
              store.backup(backupOf(Path.of(arguments[0]), store.stats().commits()));
            }
          } while (random.nextInt(5) > 0);
          say("close");
        }
      }
    }

    private static void commitOne(Store store, Model model, long seed, SplittableRandom random) {
      say("update");
      if (random.nextInt(8) == 0) {
        transact(store, model.copy(), seed, -random.nextInt(100));
        store.rollback();
      }
      long commit = store.stats().commits() + 1;
      transact(store, model, seed, commit);
      say("commit");
      store.commit(bytes(model.note));
      say(ACKNOWLEDGED.concat(model.note));
      if (random.nextInt(5) == 0) {
        say("compact");
        store.compact();
      }
    }
  }
}
