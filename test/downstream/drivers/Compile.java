import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

/** Checks the generated Java in each folder, and writes the compiler's errors to its errors.txt, one on each line. */
public class Compile {
  public static void main(String[] folders) throws Exception {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    for (String folder : folders) {
      Path sources = Path.of(folder, "out/src/main/java"), classes = Files.createDirectories(Path.of(folder, "classes"));
      List<Path> paths = Files.walk(sources).filter(path -> path.toString().endsWith(".java")).toList();
      DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
      List<String> options = List.of("-proc:none", "-nowarn", "-d", classes.toString());
      compiler.getTask(null, files, diagnostics, options, null, files.getJavaFileObjectsFromPaths(paths)).call();
      Files.write(Path.of(folder, "errors.txt"), diagnostics.getDiagnostics().stream()
          .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
          .map(each -> new File(each.getSource().getName()).getName() + ":" + each.getLineNumber() + ": "
              + each.getMessage(Locale.ROOT).replaceAll("\\s+", " "))
          .toList());
    }
  }
}
