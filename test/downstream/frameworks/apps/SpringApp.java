package orders;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.*;

/** Spring Boot with springdoc, and one class for every use. The argument is the port. */
@SpringBootApplication
@RestController
public class SpringApp {
  public enum Status { open, paid }

  public record Address(@NotBlank String city) {}

  public record Order(
      @Schema(accessMode = Schema.AccessMode.READ_ONLY, requiredMode = Schema.RequiredMode.REQUIRED) String id,
      @NotBlank String name,
      @NotBlank @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String secret,
      @Schema(defaultValue = "3") Integer priority,
      @Schema(defaultValue = "open") Status status,
      @Valid Address address,
      List<String> tags) {

    /** This order, with the other's value for each field that is null. */
    Order over(Order other) {
      return new Order(other.id, or(name, other.name), or(secret, other.secret), or(priority, other.priority),
          or(status, other.status), or(address, other.address), or(tags, other.tags));
    }
  }

  static <T> T or(T value, T fallback) {
    return value == null ? fallback : value;
  }

  private final Map<String, Order> orders = new ConcurrentHashMap<>();

  @PostMapping("/orders")
  public Order create(@Valid @RequestBody Order order) {
    return replace(UUID.randomUUID().toString(), order);
  }

  @GetMapping("/orders/{id}")
  public Order read(@PathVariable String id) {
    return orders.get(id);
  }

  @PutMapping("/orders/{id}")
  public Order replace(@PathVariable String id, @Valid @RequestBody Order order) {
    orders.put(id, order.over(new Order(id, null, null, 3, Status.open, null, List.of())));
    return read(id);
  }

  @PatchMapping("/orders/{id}")
  public Order update(@PathVariable String id, @RequestBody Order changes) {
    return orders.compute(id, (key, order) -> changes.over(order));
  }

  @Hidden
  @GetMapping("/stored/{id}")
  public Map<String, Object> stored(@PathVariable String id) {
    Order order = read(id);
    return Map.of("id", id, "name", order.name, "secret", order.secret, "priority", order.priority,
        "status", order.status, "address", or(order.address, Map.of()), "tags", order.tags);
  }

  public static void main(String[] args) {
    SpringApplication.run(SpringApp.class,
        "--server.address=127.0.0.1", "--server.port=" + args[0], "--springdoc.api-docs.path=/openapi.json");
  }
}
