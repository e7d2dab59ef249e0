package org.sasd;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public is kept for good, so it must not change by accident. */
class PublicApiTest {
  private static final Path LIST = Paths.get("src/test/resources/public-api.txt");

  @Test
  void nothingPublicIsLostAndNothingIsAddedUnawares() throws IOException {
    List<String> now =
        ArchitectureTest.MAIN.stream()
            // Only a profile builds it, and all that it offers is a main method.
            .filter(type -> !type.getPackageName().equals("org.sasd.spark"))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(PublicApiTest::signatures)
            .map(
                line ->
                    line.replaceAll(
                        "\\b(public|final) |(java|net)(\\.[a-z0-9]+)+\\.|org\\.sasd\\.", ""))
            .sorted()
            .collect(Collectors.toList());
    assertThat(now).as("the released API").containsAll(Files.readAllLines(LIST));
    if (Boolean.getBoolean("rewrite")) {
      Files.write(LIST, now);
    }
    assertThat(Files.readAllLines(LIST))
        .as("new API; mvn test -Dtest=PublicApiTest -Drewrite lists it")
        .containsAll(now);
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.of(type.getDeclaredFields())
                .filter(PublicApiTest::isApi)
                .map(Field::toGenericString),
            Stream.of(type.getDeclaredConstructors())
                .filter(PublicApiTest::isApi)
                .map(Constructor::toGenericString),
            Stream.of(type.getDeclaredMethods())
                .filter(PublicApiTest::isApi)
                .map(Method::toGenericString))
        .flatMap(lines -> lines);
  }

  private static boolean isApi(Member member) {
    return Modifier.isPublic(member.getModifiers()) && !member.isSynthetic();
  }
}
