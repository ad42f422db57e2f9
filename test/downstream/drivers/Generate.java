import java.io.*;
import java.nio.file.*;
import org.openapitools.codegen.DefaultGenerator;
import org.openapitools.codegen.config.*;

/** Runs openapi-generator on the config.yaml of each folder. If it throws, the folder gets a crash.txt and no code. */
public class Generate {
  public static void main(String[] folders) throws Exception {
    for (String folder : folders) {
      try {
        GlobalSettings.reset();
        new DefaultGenerator().opts(CodegenConfigurator.fromFile(folder + "/config.yaml").toClientOptInput()).generate();
      } catch (Throwable error) {
        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        Files.writeString(Path.of(folder, "crash.txt"), trace.toString());
        new File(folder, "out").renameTo(new File(folder, "unfinished"));
      }
    }
  }
}
