package io.kntrie.ip.internal.mmdb;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
  /** Version 3 of the library has no {@code MaxMindDbNetwork}. */
  @ParameterizedTest
  @CsvSource({"com.maxmind.db.MaxMindDbNetwork, geoip2 5", "com.maxmind.db., on the class path"})
  void aMissingOrOldLibraryGetsAdvice(String hidden, String advice) {
    ClassLoader loader =
        new ClassLoader(FormatTest.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith(hidden)) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    assertThatThrownBy(() -> Format.requireLibrary(loader))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("maxmind-db 4")
        .hasMessageEndingWith(advice);
  }
}
