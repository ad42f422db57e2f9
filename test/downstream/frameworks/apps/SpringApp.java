package orders;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.swagger.v3.oas.annotations.media.DiscriminatorMapping;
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

  public record Place(@NotBlank String city, @NotBlank String street, @Schema(defaultValue = "US") String country) {}

  public record Digest(@Schema(defaultValue = "true") Boolean weekly, @Schema(defaultValue = "8") Integer hour) {}

  public record Mail(@Schema(defaultValue = "shop") String sender, Digest digest) {
    Mail over(Mail other) {
      Digest own = or(digest, other.digest);
      return new Mail(or(sender, other.sender), new Digest(or(own.weekly, other.digest.weekly), or(own.hour, other.digest.hour)));
    }
  }

  public record Line(@Schema(accessMode = Schema.AccessMode.READ_ONLY) String id, @NotBlank String sku) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXISTING_PROPERTY, property = "kind", visible = true)
  @JsonSubTypes({@JsonSubTypes.Type(value = Card.class, name = "card"), @JsonSubTypes.Type(value = Bank.class, name = "bank")})
  @Schema(discriminatorProperty = "kind", discriminatorMapping = {
      @DiscriminatorMapping(value = "card", schema = Card.class), @DiscriminatorMapping(value = "bank", schema = Bank.class)})
  public abstract static class Payment {
    @Schema(defaultValue = "card") public String kind;
  }

  public static class Card extends Payment { public String last; }

  public static class Bank extends Payment { public String iban; }

  public record Bill(
      @Schema(accessMode = Schema.AccessMode.READ_ONLY) String id,
      @NotBlank String title,
      @Schema(defaultValue = "3") Integer rank,
      Place place,
      Mail mail,
      List<Line> lines,
      Payment payment) {
    /** The place is replaced, the mail is merged into, and a line without an id is a new row. */
    Bill over(String id, Bill other) {
      Place to = or(place, other.place);
      return new Bill(id, or(title, other.title), or(rank, other.rank), new Place(to.city, to.street, or(to.country, "US")),
          or(mail, other.mail).over(other.mail),
          or(lines, other.lines).stream().map(line -> new Line(or(line.id, UUID.randomUUID().toString()), line.sku)).toList(),
          or(payment, other.payment));
    }
  }

  private final Map<String, Bill> bills = new ConcurrentHashMap<>();

  @GetMapping("/bills/{id}")
  public Bill readBill(@PathVariable String id) {
    return bills.get(id);
  }

  @PutMapping("/bills/{id}")
  public Bill replaceBill(@PathVariable String id, @Valid @RequestBody Bill bill) {
    return bills.compute(id, (key, old) -> bill.over(id, bill));
  }

  @PatchMapping("/bills/{id}")
  public Bill updateBill(@PathVariable String id, @RequestBody Bill changes) {
    if (changes.place != null && changes.place.street == null) throw new IllegalArgumentException("A place has a street.");
    return bills.compute(id, (key, bill) -> changes.over(id, bill));
  }

  @PatchMapping("/bills")
  public List<Bill> updateBills(@RequestBody List<Bill> rows) {
    return rows.stream().map(row -> updateBill(row.id, row)).toList();
  }

  public static void main(String[] args) {
    SpringApplication.run(SpringApp.class,
        "--server.address=127.0.0.1", "--server.port=" + args[0], "--springdoc.api-docs.path=/openapi.json");
  }
}
