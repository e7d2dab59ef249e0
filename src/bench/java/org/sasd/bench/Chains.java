package org.sasd.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Merges a peer's rows over consecutive frames, as its users do after fitting. */
final class Chains {
  private Chains() {}

  /** Each row at the mean of its chain, weighted by the rows' precisions. */
  static List<FoundSpot> averaged(List<FoundSpot> rows, int frames, double radiusNm) {
    List<List<FoundSpot>> chains = new ArrayList<>();
    List<FoundSpot> before = Collections.emptyList();
    List<List<FoundSpot>> open = Collections.emptyList();
    for (List<FoundSpot> frame : Challenge.byFrame(rows, frames)) {
      int[] partners = Matching.partners(before, frame, radiusNm);
      List<List<FoundSpot>> continued = new ArrayList<>();
      for (int j = 0; j < partners.length; j++) {
        List<FoundSpot> chain = partners[j] < 0 ? new ArrayList<>() : open.get(partners[j]);
        if (chain.isEmpty()) {
          chains.add(chain);
        }
        chain.add(frame.get(j));
        continued.add(chain);
      }
      before = frame;
      open = continued;
    }
    List<FoundSpot> moved = new ArrayList<>();
    for (List<FoundSpot> chain : chains) {
      double weight = chain.stream().mapToDouble(row -> 1 / row.variance).sum();
      double x = chain.stream().mapToDouble(row -> row.x / row.variance).sum() / weight;
      double y = chain.stream().mapToDouble(row -> row.y / row.variance).sum() / weight;
      chain.forEach(row -> moved.add(row.at(x, y)));
    }
    return moved;
  }
}
