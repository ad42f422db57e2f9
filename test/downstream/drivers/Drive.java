import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.node.*;
import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import javax.tools.ToolProvider;
import org.openapitools.jackson.nullable.*;
import org.springframework.http.*;
import org.springframework.http.converter.json.*;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

/** Compiles each job's code, builds objects through their setters as a user would, and lets the code write or read them. */
public class Drive {
  static final ObjectMapper PLAIN = new ObjectMapper();
  final Map<String, Class<?>> classes = new HashMap<>();

  public static void main(String[] args) throws Exception {
    ObjectNode outcomes = PLAIN.createObjectNode();
    for (JsonNode job : PLAIN.readTree(new File("jobs.json"))) {
      ArrayNode ofJob = outcomes.putArray(job.get("name").asText());
      Drive drive = new Drive();
      String errors = drive.compile(Path.of(job.get("folder").asText()));
      for (JsonNode call : job.get("calls")) {
        try {
          if (errors != null) throw new Exception(errors);
          if (call.get("operation").asText().equals("compile")) ofJob.addObject();
          else if (args[0].equals("jaxrs")) ofJob.add(drive.resource(call));
          else ofJob.add(args[0].equals("spring") ? drive.server(call) : drive.client(call, args[0].equals("gson")));
        } catch (Throwable error) {
          ofJob.addObject().put("error", String.valueOf(error instanceof InvocationTargetException ? error.getCause() : error));
        }
      }
    }
    PLAIN.writeValue(new File("outcomes.json"), outcomes);
  }

  String compile(Path folder) throws Exception {
    Path sources = folder.resolve("out/src/main/java"), target = Files.createDirectories(folder.resolve("classes"));
    if (!Files.exists(sources)) return "nothing was generated";
    List<Path> files = Files.walk(sources).filter(file -> file.toString().endsWith(".java")).toList();
    List<String> args = new ArrayList<>(List.of("-proc:none", "-nowarn", "-parameters", "-d", target.toString()));
    files.forEach(file -> args.add(file.toString()));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler().run(null, log, log, args.toArray(String[]::new)) != 0) return log.toString();
    ClassLoader loader = new URLClassLoader(new URL[] {target.toUri().toURL()});
    for (Path file : files) {
      Class<?> type = loader.loadClass(sources.relativize(file).toString().replace(".java", "").replace('/', '.'));
      classes.put(type.getSimpleName().toLowerCase(), type);
    }
    return null;
  }

  JsonNode client(JsonNode call, boolean isGson) throws Exception {
    Object client = classes.get("apiclient").getConstructor().newInstance();
    // A schema without properties has no class.
    Class<?> body = classes.getOrDefault(call.get("body").asText(), Object.class);
    String json = call.get("value").toString();
    boolean reads = call.get("operation").asText().equals("read");
    Object object = reads ? null : build(body, call.get("value"), classes.get(call.path("member").asText()));
    if (isGson) {
      if (reads) object = classes.get("json").getMethod("deserialize", String.class, Type.class).invoke(null, json, body);
      return outcome((String) classes.get("json").getMethod("serialize", Object.class).invoke(null, object), object);
    }
    ObjectMapper mapper = (ObjectMapper) client.getClass().getMethod("getObjectMapper").invoke(client);
    if (reads) object = mapper.readValue(json, body);
    return outcome(mapper.writeValueAsString(object), object);
  }

  /** JAX-RS leaves JSON to the runtime. This is Jackson as Jersey and RESTEasy set it up, which refuses unknown properties. */
  JsonNode resource(JsonNode call) throws Exception {
    ObjectMapper mapper = new ObjectMapper().setSerializationInclusion(JsonInclude.Include.NON_NULL);
    Class<?> body = classes.getOrDefault(call.get("body").asText(), Object.class);
    boolean reads = call.get("operation").asText().equals("read");
    Object object = reads ? build(body, call.get("value"), classes.get(call.path("member").asText())) : mapper.treeToValue(call.get("value"), body);
    var faults = jakarta.validation.Validation.buildDefaultValidatorFactory().getValidator().validate(object);
    if (!reads && !faults.isEmpty()) throw new Exception("400 " + faults);
    return outcome(mapper.writeValueAsString(object), object);
  }

  /** A request goes through bean validation to a delegate, and what arrives there is the outcome. */
  JsonNode server(JsonNode call) throws Exception {
    ObjectMapper mapper = Jackson2ObjectMapperBuilder.json().modulesToInstall(new JsonNullableModule())
        .serializationInclusion(JsonInclude.Include.NON_NULL).build();
    String operation = call.get("operation").asText();
    Object[] object = {null};
    if (operation.equals("read")) {
      object[0] = build(classes.get(call.get("body").asText()), call.get("value"), classes.get(call.path("member").asText()));
    }
    Class<?> api = classes.get("xapidelegate");
    Object delegate = java.lang.reflect.Proxy.newProxyInstance(api.getClassLoader(), new Class<?>[] {api}, (self, method, args) -> {
      if (args == null) return ResponseEntity.ok(object[0]);
      object[0] = args[0];
      return ResponseEntity.ok().build();
    });
    var request = MockMvcRequestBuilders.request(HttpMethod.valueOf(Map.of("read", "GET", "create", "POST", "change", "PATCH").get(operation)), "/x");
    if (!operation.equals("read")) request.contentType(call.get("mediaType").asText()).content(call.get("value").toString());
    var result = MockMvcBuilders.standaloneSetup(classes.get("xapicontroller").getConstructor(api).newInstance(delegate))
        .setMessageConverters(new MappingJackson2HttpMessageConverter(mapper)).build().perform(request).andReturn();
    if (result.getResponse().getStatus() != 200) throw new Exception(result.getResponse().getStatus() + " " + result.getResolvedException());
    return outcome(operation.equals("read") ? result.getResponse().getContentAsString() : mapper.writeValueAsString(object[0]), object[0]);
  }

  JsonNode outcome(String json, Object object) throws Exception {
    Object actual = isChoice(object.getClass()) ? object.getClass().getMethod("getActualInstance").invoke(object) : object;
    return PLAIN.createObjectNode().put("type", actual.getClass().getSimpleName()).set("value", PLAIN.readTree(json));
  }

  boolean isChoice(Class<?> type) {
    return type.getSuperclass() != null && type.getSuperclass() == classes.get("abstractopenapischema");
  }

  Object build(Class<?> type, JsonNode value, Class<?> member) throws Exception {
    if (value.isNull()) return null;
    if (isChoice(type)) {
      Object choice = type.getConstructor().newInstance();
      Collection<?> branches = ((Map<?, ?>) type.getMethod("getSchemas").invoke(choice)).values();
      for (Object branch : member != null ? List.of(member) : branches) {
        try {
          Object actual = build((Class<?>) branch, value, null);
          if (member == null && !Objects.equals(kindOf(actual), value.path("kind").textValue())) continue;
          type.getMethod("setActualInstance", Object.class).invoke(choice, actual);
          return choice;
        } catch (Exception unfit) {
          if (member != null) throw unfit;
        }
      }
      throw new Exception("no branch takes " + value);
    }
    if (type.isEnum()) return type.getMethod("fromValue", String.class).invoke(null, value.asText());
    if (type == Object.class || type == Map.class || (type == java.math.BigDecimal.class && value.isNumber())) return PLAIN.treeToValue(value, type);
    if (!value.isObject()) return type.cast(PLAIN.treeToValue(value, Object.class));
    if (member != null && !type.isAssignableFrom(member)) throw new Exception(member + " is no " + type);
    Object object = (member != null ? member : type).getConstructor().newInstance();
    for (var field : value.properties()) set(object, field.getKey(), field.getValue());
    return object;
  }

  String kindOf(Object object) throws Exception {
    for (Method method : object.getClass().getMethods()) {
      if (method.getName().equals("getKind")) return Objects.toString(method.invoke(object), null);
    }
    return null;
  }

  void set(Object object, String name, JsonNode value) throws Exception {
    Method getter = object.getClass().getMethod("get" + Character.toUpperCase(name.charAt(0)) + name.substring(1));
    // Users leave the tag to the class if it has one.
    if (name.equals("kind") && getter.invoke(object) != null) return;
    Method setter = Arrays.stream(object.getClass().getMethods())
        .filter(method -> method.getName().equals(name) && method.getParameterCount() == 1 && !method.isBridge())
        .findFirst().orElseThrow(() -> new NoSuchMethodException(name));
    if (value.isArray() && setter.getGenericParameterTypes()[0] instanceof ParameterizedType list
        && list.getRawType() == List.class && list.getActualTypeArguments()[0] instanceof Class<?> item) {
      List<Object> items = new ArrayList<>();
      for (JsonNode each : value) items.add(build(item, each, null));
      setter.invoke(object, items);
    } else {
      setter.invoke(object, build(setter.getParameterTypes()[0], value, null));
    }
  }
}
