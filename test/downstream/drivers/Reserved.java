import java.util.*;
import org.openapitools.codegen.*;

/** Prints, for each generator, the class names from its own lists to which it gives the prefix `Model`. */
public class Reserved {
  public static void main(String[] generators) {
    for (String generator : generators) {
      CodegenConfig config = CodegenConfigLoader.forName(generator);
      config.processOpts();
      Set<String> words = new HashSet<>(config.reservedWords()), names = new TreeSet<>();
      words.addAll(config.languageSpecificPrimitives());
      for (String word : words) {
        String name = org.openapitools.codegen.utils.StringUtils.camelize(word);
        if (!word.matches("[A-Za-z][A-Za-z0-9]*") || word.startsWith("localvar")) continue;
        if (config.toModelName(name).equals("Model" + name)) names.add(name);
        else if (config.toModelName(word).equals("Model" + name)) names.add(word);
      }
      System.out.println(generator + " " + String.join(" ", names));
    }
  }
}
