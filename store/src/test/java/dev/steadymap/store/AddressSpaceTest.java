package dev.steadymap.store;

import static dev.steadymap.store.internal.space.Geometry.PAGE_BYTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.steadymap.store.internal.disk.Disk;
import dev.steadymap.store.internal.space.AddressSpace;
import dev.steadymap.store.internal.space.FrameFile;
import dev.steadymap.store.internal.space.Layers;
import dev.steadymap.store.internal.space.Memory;
import dev.steadymap.store.internal.space.PageTable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layers beside an array of bytes. The budget decides whether lines or pages are copied. */
class AddressSpaceTest {
  private static final int PAGES = 48;
  private static final int BYTES = PAGES * PAGE_BYTES;
  private static final long BASE = 1L << 36;

  private final FrameFile file =
      FrameFile.writable(new SimulatedDisk().open("data-0", Disk.Mode.CREATE), 0);

  private Layers layers(Memory memory) {
    return new Layers(new PageTable(file, new long[0]), memory);
  }

  private static void flush(Layers layers) {
    layers.adopt(layers.flush().run(new BitSet(), null, false));
  }

  @ParameterizedTest
  @ValueSource(longs = {100_000, 800_000, 64 << 20})
  void agreesWithAnArray(long budget) {
    SplittableRandom random = new SplittableRandom(budget);
    ByteBuffer model = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    byte[] saved = new byte[BYTES];
    int undone = 0;
    try (file;
        Memory memory = new Memory(budget)) {
      Layers layers = layers(memory);
      AddressSpace space = new AddressSpace(layers, null);
      for (int round = 0; round < 600; round++) {
        for (int step = random.nextInt(60); step > 0; step--) {
          change(space, model, random);
          int at = random.nextInt(BYTES - Long.BYTES);
          assertThat(space.getLong(BASE + at)).isEqualTo(model.getLong(at));
        }
        int choice = random.nextInt(10);
        if (choice < 3 && layers.canUndo()) {
          layers.undo();
          model.put(0, saved);
          undone++;
        } else if (choice < 7) {
          layers.savepoint();
          model.get(0, saved);
        } else if (layers.hasFrozen()) {
          flush(layers);
        } else {
          layers.freeze();
        }
        assertThat(Arrays.mismatch(space.read(BASE, BYTES), model.array())).isEqualTo(-1);
      }
    }
    assertThat(undone).isGreaterThan(50);
  }

  private static void change(AddressSpace space, ByteBuffer model, SplittableRandom random) {
    int at = random.nextInt(BYTES - 200);
    int choice = random.nextInt(40);
    if (choice == 0) {
      space.release(BASE + (at & -PAGE_BYTES), PAGE_BYTES);
      model.put(at & -PAGE_BYTES, new byte[PAGE_BYTES]);
    } else if (choice < 10) {
      byte[] bytes = new byte[random.nextInt(200)];
      random.nextBytes(bytes);
      space.write(BASE + at, bytes, 0, bytes.length);
      model.put(at, bytes);
    } else {
      long word = random.nextLong();
      space.putLong(BASE + at, word);
      model.putLong(at, word);
    }
  }

  @ParameterizedTest
  @CsvSource({"300000, 320", "4000000, 4096"})
  void onlyAFileThatIsSmallBesideTheBudgetHasWholePagesCopied(long budget, long bytesAPage) {
    try (file;
        Memory memory = new Memory(budget)) {
      Layers layers = layers(memory);
      AddressSpace space = new AddressSpace(layers, null);
      space.write(BASE, new byte[BYTES], 0, BYTES);
      layers.freeze();
      flush(layers);
      space.putLong(BASE, 1);
      long before = layers.activeBytes();
      space.putLong(BASE + PAGE_BYTES, 1);
      assertThat(layers.activeBytes() - before).isEqualTo(bytesAPage);
    }
  }
}
