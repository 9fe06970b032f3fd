package dev.steadymap.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.steadymap.SteadyLongLongMap;
import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Guards what the table's short paths assume of HotSpot. */
class InliningTest {
  @Test
  void theCompilerInlinesTheShortPathsAndNotTheLongOnes() throws Exception {
    String classes =
        System.getProperty("java.class.path")
            + File.pathSeparator
            + System.getProperty("jdk.module.path", "");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xbatch",
                "-XX:-TieredCompilation",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:+PrintInlining",
                "-cp",
                classes,
                InliningTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String log = new String(child.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, child.waitFor(), log);
    assertThat(log.lines().filter(line -> line.contains("PlainPage::probe ")))
        .anyMatch(line -> line.contains("inline (hot)"));
    assertThat(log.lines().filter(line -> line.contains("LongMapDetours::")))
        .anyMatch(line -> line.contains("exception method"));
  }

  public static void main(String[] args) {
    SteadyLongLongMap map = new SteadyLongLongMap();
    for (long key = 0; key < 200_000; key++) {
      map.put(key, map.get(key / 2));
    }
  }
}
