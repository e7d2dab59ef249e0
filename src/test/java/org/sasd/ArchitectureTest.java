package org.sasd;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.SasdCommand;

class ArchitectureTest {
  /** From the top down. */
  private static final String[][] ROWS = {
    {"spark"},
    {"fiji", "cli"},
    {"commands"},
    {"drawing"},
    {"io"},
    {"motifs", "localization", "colours", "rendering", "traces", "simulation"},
    {"solver", "table"},
    {"preprocessing"},
    {"numerics"},
    {"convolution"},
    {"progress"}
  };

  static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.sasd");

  @Test
  void eachPackageDependsOnlyOnTheRowsBelowIt() {
    checkRows("org.sasd.", ROWS);
  }

  @Test
  void thePartsOfTheLocaliserDependOnlyOnThoseBelow() {
    checkParts(
        "localization",
        new String[][] {{"linking", "learning", "steady"}, {"fit"}, {"psf"}, {"camera"}, {"base"}});
  }

  @Test
  void thePartsOfFindMotifsDependOnlyOnThoseBelow() {
    checkParts(
        "motifs",
        new String[][] {{"search", "varied"}, {"levelling", "shapelets", "scalespace"}, {"base"}});
  }

  /** They may use the images and tables of {@code io}, which they make. */
  @Test
  void theReadersShareOnlyTheirBase() {
    checkRows("org.sasd.io.internal.", new String[][] {{"text", "spm", "tiff"}, {"base"}});
  }

  @Test
  void aPackagesInternalsAreItsOwn() {
    for (String owner : new String[] {"localization", "motifs", "io"}) {
      noClasses()
          .that()
          .resideOutsideOfPackage("org.sasd." + owner + "..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("org.sasd." + owner + ".internal..")
          .check(MAIN);
    }
  }

  /** Every command uses it, so a way back would tie all of them into one cycle. */
  @Test
  void commandSpecReachesNoCommand() {
    assertThat(MAIN.get(CommandSpec.class).getTransitiveDependenciesFromSelf())
        .extracting(Dependency::getTargetClass)
        .doesNotContainAnyElementsOf(MAIN.get(SasdCommand.class).getAllSubclasses());
  }

  @Test
  void noSimpleNameOccursTwice() {
    assertThat(MAIN)
        .filteredOn(type -> type.isTopLevelClass() || type.isMemberClass())
        .extracting(JavaClass::getSimpleName)
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void eachPackageSaysWhatItIsFor() {
    assertThat(MAIN)
        .extracting(type -> type.getPackageName().replace('.', '/'))
        .filteredOn(folder -> !folder.equals("org/sasd/spark"))
        .allMatch(folder -> Files.exists(Paths.get("src/main/java", folder, "package-info.java")));
  }

  private static void checkParts(String owner, String[][] rows) {
    String root = "org.sasd." + owner;
    checkRows(root + ".internal.", rows);
    noClasses()
        .that()
        .resideInAPackage(root + ".internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(root)
        .check(MAIN);
  }

  private static void checkRows(String prefix, String[][] rows) {
    List<String> notBelow = new ArrayList<>();
    for (String[] row : rows) {
      Arrays.stream(row).forEach(name -> notBelow.add(prefix + name + ".."));
      for (String name : row) {
        String own = prefix + name + "..";
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                notBelow.stream().filter(other -> !other.equals(own)).toArray(String[]::new))
            .allowEmptyShould(true)
            .check(MAIN);
      }
    }
    noClasses()
        .that()
        .resideInAPackage(prefix + "*..")
        .should()
        .resideOutsideOfPackages(notBelow.toArray(new String[0]))
        .check(MAIN);
  }

  @Test
  void onlyFijiTouchesWindows() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.sasd.fiji..")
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
        .resideOutsideOfPackages("org.sasd.fiji..", "org.sasd.io..", "org.sasd.commands..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..")
        .check(MAIN);
  }
}
