package org.sasd;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top down. */
  private static final String[][] ROWS = {
    {"spark"},
    {"fiji", "cli"},
    {"commands"},
    {"drawing"},
    {"io"},
    {"motifs", "localization", "rendering", "traces", "simulation"},
    {"solver", "preprocessing", "table"},
    {"convolution"},
    {"progress"}
  };

  static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.sasd");

  @Test
  void eachPackageDependsOnlyOnTheRowsBelowIt() {
    List<String> notBelow = new ArrayList<>();
    for (String[] row : ROWS) {
      notBelow.addAll(Arrays.asList(row));
      for (String name : row) {
        String[] forbidden =
            notBelow.stream()
                .filter(other -> !other.equals(name))
                .map(other -> "org.sasd." + other)
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage("org.sasd." + name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .allowEmptyShould(true)
            .check(MAIN);
      }
    }
    String[] known = notBelow.stream().map(name -> "org.sasd." + name).toArray(String[]::new);
    noClasses().should().resideOutsideOfPackages(known).check(MAIN);
  }

  @Test
  void onlyFijiTouchesWindows() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.sasd.fiji")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.awt", "java.awt.event", "javax.swing..", "ij.gui..", "ij.plugin..", "ij.text..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("ij\\.(IJ|WindowManager)")
        .check(MAIN);
  }

  @Test
  void theJobsKnowNeitherImageJNorSciJava() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.sasd.fiji", "org.sasd.io", "org.sasd.commands")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..")
        .check(MAIN);
  }
}
