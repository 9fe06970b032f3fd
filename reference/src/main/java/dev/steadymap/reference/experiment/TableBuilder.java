package dev.steadymap.reference.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects an experiment's rows. */
final class TableBuilder {
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  TableBuilder(String... header) {
    this.header = List.of(header);
  }

  void row(Object... cells) {
    rows.add(Stream.of(cells).map(TableBuilder::format).toList());
  }

  TableBuilder withoutLastColumn() {
    int columns = header.size() - 1;
    TableBuilder narrower = new TableBuilder(header.subList(0, columns).toArray(String[]::new));
    rows.forEach(row -> narrower.rows.add(row.subList(0, columns)));
    return narrower;
  }

  Table build(PlotBuilder... plots) {
    return new Table(header, List.copyOf(rows), Stream.of(plots).map(PlotBuilder::build).toList());
  }

  /** Writes a fraction with four significant digits, in any locale. */
  static String format(Object cell) {
    return cell instanceof Double number
        ? new BigDecimal(number, new MathContext(4)).stripTrailingZeros().toPlainString()
        : cell.toString();
  }
}
