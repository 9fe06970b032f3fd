package dev.steadymap.reference.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The generating function C_k(u, v) of the bipartite multigraphs whose vertices all have degree two
 * or more, and which have k more edges than vertices. With a vertices on the left, b on the right
 * and e = a + b + k edges, the coefficient of u^a v^b is e! S(a, e) S(b, e) / (a! b!), where S(a,
 * e) = [z^e] (exp(z) − 1 − z)^a deals the ends of the edges out to one side.
 */
final class Cores {
  private final int excess;

  /** The terms' sizes on the circles of the given radius: by b, and then by a − b + k. */
  private final List<double[]> terms = new ArrayList<>();

  Cores(int excess, int mostEdges, double radius) {
    this.excess = excess;
    double total = 0;
    for (int b = 0; 2 * b <= mostEdges; b++) {
      double[] row = new double[2 * excess + 1];
      for (int a = Math.max(0, b - excess); a <= b + excess; a++) {
        row[a - b + excess] = a + b + excess > mostEdges ? 0 : term(a, b, radius);
      }
      terms.add(row);
      double added = Arrays.stream(row).sum();
      total += added;
      if (added < 1e-17 * total) {
        break;
      }
    }
  }

  /** Returns the highest power of v that counts. */
  int degree() {
    return terms.size();
  }

  /** Sums the terms of each a − b, where uv has the angle of {@code circle[product]}. */
  Complex[] alongDiagonals(Complex[] circle, int product) {
    Complex[] sums = new Complex[2 * excess + 1];
    for (int diagonal = 0; diagonal < sums.length; diagonal++) {
      Complex sum = Complex.ZERO;
      for (int b = 0; b < terms.size(); b++) {
        sum = sum.plus(circle[b * product % circle.length].times(terms.get(b)[diagonal]));
      }
      sums[diagonal] = sum;
    }
    return sums;
  }

  /** Returns C_k from its diagonals, where u has the angle of {@code circle[u]}. */
  static Complex valueAt(Complex[] diagonals, Complex[] circle, int u) {
    Complex value = Complex.ZERO;
    for (int i = 0; i < diagonals.length; i++) {
      int power = i - diagonals.length / 2;
      value = value.plus(diagonals[i].times(circle[Math.floorMod(power * u, circle.length)]));
    }
    return value;
  }

  private double term(int a, int b, double radius) {
    int edges = a + b + excess;
    // This is e! / (a! b!) times (radius / 2)^(a + b), in an order that cannot overflow.
    double log = (a + b) * Math.log(radius / 2);
    for (int i = 1; i <= edges - a; i++) {
      log += Math.log(i <= b ? (double) (a + i) / i : a + i);
    }
    return Math.exp(log) * deals(a, edges - 2 * a) * deals(b, edges - 2 * b);
  }

  /**
   * Returns 2^a S(a, 2a + spare) = [z^spare] (1 + 2z/3! + 2z²/4! + …)^a, by Miller's recurrence.
   */
  private static double deals(int a, int spare) {
    double[] power = new double[spare + 1];
    power[0] = 1;
    for (int d = 1; d <= spare; d++) {
      double coefficient = 1;
      for (int i = 1; i <= d; i++) {
        coefficient /= i + 2;
        power[d] += ((a + 1.0) * i - d) * coefficient * power[d - i] / d;
      }
    }
    return power[spare];
  }
}
