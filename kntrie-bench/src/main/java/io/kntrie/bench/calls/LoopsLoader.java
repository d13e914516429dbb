package io.kntrie.bench.calls;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;

/**
 * Loads {@link CallLoops} anew for each class of map. Its call sites then see that class alone, as
 * they do in a program.
 */
final class LoopsLoader extends ClassLoader {
  private LoopsLoader() {
    super(LoopsLoader.class.getClassLoader());
  }

  /** New loops on the trie, or else on {@code TreeMap}. */
  static CallTimer load(boolean ofTrie) {
    try {
      Class<?> loops = new LoopsLoader().loadClass(CallLoops.class.getName());
      return (CallTimer) loops.getConstructor(boolean.class).newInstance(ofTrie);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The loops cannot be loaded", e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(CallLoops.class.getName())) { // or one of its nested classes
      return super.loadClass(name, resolve);
    }
    try (InputStream file =
        requireNonNull(getResourceAsStream(name.replace('.', '/') + ".class"))) {
      byte[] code = file.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
