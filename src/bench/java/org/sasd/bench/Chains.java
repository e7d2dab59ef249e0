package org.sasd.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Merges a peer's rows over consecutive frames, as its users do after fitting. */
final class Chains {
  private Chains() {}

  /** Each row at the mean of its chain, weighted by the rows' precisions. */
  static List<Spot> averaged(List<Spot> rows, int frames, double radiusNm) {
    List<List<Spot>> chains = new ArrayList<>();
    List<Spot> before = Collections.emptyList();
    List<List<Spot>> open = Collections.emptyList();
    for (List<Spot> frame : Challenge.byFrame(rows, frames)) {
      int[] partners = Matching.partners(before, frame, radiusNm);
      List<List<Spot>> continued = new ArrayList<>();
      for (int j = 0; j < partners.length; j++) {
        List<Spot> chain = partners[j] < 0 ? new ArrayList<>() : open.get(partners[j]);
        if (chain.isEmpty()) {
          chains.add(chain);
        }
        chain.add(frame.get(j));
        continued.add(chain);
      }
      before = frame;
      open = continued;
    }
    List<Spot> moved = new ArrayList<>();
    for (List<Spot> chain : chains) {
      double weight = chain.stream().mapToDouble(row -> 1 / row.variance).sum();
      double x = chain.stream().mapToDouble(row -> row.x / row.variance).sum() / weight;
      double y = chain.stream().mapToDouble(row -> row.y / row.variance).sum() / weight;
      chain.forEach(row -> moved.add(row.at(x, y)));
    }
    return moved;
  }
}
