package org.sasd.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.junit.jupiter.api.Test;

/** Keeps the manual's option tables true to the declarations, which they are made from. */
class OptionsManualTest {
  private static final Path PAGE = Paths.get("docs/options.md");
  private static final String MARK =
      "<!-- Made from the commands by: mvn test -Dtest=OptionsManualTest -Drewrite -->\n";

  @Test
  void theManualListsEveryOption() throws IOException {
    String page = new String(Files.readAllBytes(PAGE), UTF_8);
    StringBuilder expected = new StringBuilder(page.substring(0, page.indexOf(MARK))).append(MARK);
    for (CommandSpec spec : CommandSpec.all()) {
      expected.append(
          String.format(
              "\n## %s (`%s`)\n\n%s\n\n",
              spec.label().replace("...", ""), spec.name(), spec.description()));
      expected.append(
          "| Option | In the dialog | Takes | Default | Meaning |\n|---|---|---|---|---|\n");
      for (Option option : spec.options()) {
        String label = (option.isAdvanced() ? "Advanced: " : "") + option.label();
        String meaning =
            option.description() + (option.isForFiji() ? " Not on the command line." : "");
        expected
            .append("| ")
            .append(
                String.join(
                    " | ",
                    "`" + option.name() + "`",
                    label,
                    option.values(),
                    option.defaultText(),
                    meaning))
            .append(" |\n");
      }
    }
    if (System.getProperty("rewrite") != null) {
      Files.write(PAGE, expected.toString().getBytes(UTF_8));
    }
    assertThat(PAGE).usingCharset(UTF_8).hasContent(expected.toString());
  }
}
