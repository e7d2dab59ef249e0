package org.sasd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What is public, and neither internal nor {@link Internal}, is kept for good, so it must not
 * change by accident.
 */
class PublicApiTest {
  private static final Path LIST = Paths.get("src/test/resources/public-api.txt");

  @Test
  void nothingPublicIsLostAndNothingIsAddedUnawares() throws IOException {
    List<String> now =
        promisedTypes()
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

  @Test
  void noPromiseNamesWhatIsInternal() {
    List<String> internal =
        ArchitectureTest.MAIN.stream()
            .map(JavaClass::reflect)
            .filter(PublicApiTest::isInternal)
            .map(type -> "\\b" + Pattern.quote(type.getName()) + "\\b")
            .collect(Collectors.toList());
    Pattern any = Pattern.compile(String.join("|", internal));
    assertThat(promisedTypes().flatMap(type -> Stream.concat(signatures(type), supertypes(type))))
        .noneMatch(any.asPredicate());
  }

  @Test
  void theJavadocHidesWhatIsMarkedInternal() throws IOException {
    Pattern shown = Pattern.compile("(?<!@hidden\\s{1,8}\\*/\\s{1,8})@Internal\\b");
    try (Stream<Path> files = Files.walk(Paths.get("src/main/java"))) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(file -> assertThat(file).content(UTF_8).doesNotContainPattern(shown));
    }
  }

  private static Stream<Class<?>> promisedTypes() {
    return ArchitectureTest.MAIN.stream()
        // Only a profile builds it, and all that it offers is a main method.
        .filter(type -> !type.getPackageName().equals("org.sasd.spark"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(type -> Modifier.isPublic(type.getModifiers()) && !isInternal(type));
  }

  private static boolean isInternal(Class<?> type) {
    return type == Internal.class
        || type.getName().contains(".internal.")
        || type.isAnnotationPresent(Internal.class)
        || (type.getEnclosingClass() != null && isInternal(type.getEnclosingClass()));
  }

  private static Stream<String> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .map(String::valueOf);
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

  private static <M extends Member & AnnotatedElement> boolean isApi(M member) {
    return Modifier.isPublic(member.getModifiers())
        && !member.isSynthetic()
        && !member.isAnnotationPresent(Internal.class);
  }
}
