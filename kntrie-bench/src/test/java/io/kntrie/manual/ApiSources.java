package io.kntrie.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** What programs can see of some source files, with its Javadoc, as the compiler reads it. */
final class ApiSources implements AutoCloseable {
  private final StandardJavaFileManager files;
  private final JavacTask task;
  private final List<TypeElement> types = new ArrayList<>();

  /** Reads the sources under some folders, but for those of internal packages. */
  ApiSources(List<Path> roots) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Path root : roots) {
      try (Stream<Path> all = Files.walk(root)) {
        all.filter(file -> file.toString().endsWith(".java"))
            .filter(file -> !root.relativize(file).toString().contains("internal"))
            .sorted()
            .forEach(sources::add);
      }
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    files = compiler.getStandardFileManager(null, null, UTF_8);
    List<String> options = List.of("-proc:none", "-cp", System.getProperty("java.class.path"));
    task =
        (JavacTask)
            compiler.getTask(
                null, files, null, options, null, files.getJavaFileObjectsFromPaths(sources));
    for (CompilationUnitTree unit : task.parse()) {
      String name = Path.of(unit.getSourceFile().toUri()).getFileName().toString();
      TypeElement type =
          task.getElements()
              .getTypeElement(unit.getPackageName() + "." + name.replace(".java", ""));
      if (type != null && isVisible(type)) {
        types.add(type);
      }
    }
  }

  private static boolean isVisible(Element element) {
    return element.getModifiers().contains(Modifier.PUBLIC)
        || element.getModifiers().contains(Modifier.PROTECTED);
  }

  /** The public top-level types. */
  List<TypeElement> types() {
    return types;
  }

  /** Those types, and all that is visible within them. */
  Stream<Element> elements() {
    return types.stream().flatMap(ApiSources::withMembers);
  }

  private static Stream<Element> withMembers(Element element) {
    return Stream.concat(
        Stream.of(element),
        element.getEnclosedElements().stream()
            .filter(ApiSources::isVisible)
            .flatMap(ApiSources::withMembers));
  }

  /** An element's own Javadoc; empty if it has none. */
  String javadocOf(Element element) {
    return Objects.requireNonNullElse(task.getElements().getDocComment(element), "");
  }

  /** The methods and constructors that have no Javadoc, and inherit none. */
  List<String> undocumented() {
    return elements()
        .filter(ExecutableElement.class::isInstance)
        .map(ExecutableElement.class::cast)
        .filter(method -> !isDocumented(method) && !isImplicitInRecord(method))
        .filter(method -> !inheritsJavadoc(method, method.getEnclosingElement().asType()))
        .map(method -> method.getEnclosingElement().getSimpleName() + "." + method)
        .toList();
  }

  /** One without source, as the JDK's, fastutil's and an enum's {@code values}, counts as such. */
  private boolean isDocumented(ExecutableElement method) {
    return Trees.instance(task).getTree(method) == null || !javadocOf(method).isBlank();
  }

  private boolean isImplicitInRecord(ExecutableElement method) {
    return method.getEnclosingElement().getKind() == ElementKind.RECORD
        && task.getElements().getOrigin(method) == Elements.Origin.MANDATED;
  }

  private boolean inheritsJavadoc(ExecutableElement method, TypeMirror below) {
    TypeElement owner = (TypeElement) method.getEnclosingElement();
    for (TypeMirror parent : task.getTypes().directSupertypes(below)) {
      for (ExecutableElement other :
          ElementFilter.methodsIn(task.getTypes().asElement(parent).getEnclosedElements())) {
        if (task.getElements().overrides(method, other, owner) && isDocumented(other)) {
          return true;
        }
      }
      if (inheritsJavadoc(method, parent)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
