import org.openapitools.client.*;
import org.openapitools.client.api.OrdersApi;
import org.openapitools.client.model.*;

/** Makes one call. The test fills in the words that start with a dollar sign. */
public class Caller {
  public static void main(String[] args) throws Exception {
    String call = args[0], url = args[1], id = args[2];
    ApiClient client = new ApiClient();
    $SET_URL(url);
    OrdersApi api = new OrdersApi(client);
    if (call.equals("create")) {
      System.out.print(api.create(new $PostBody().name("new").secret("s2").address(new Address().city("Rome"))).getId());
    } else if (call.equals("read")) {
      System.out.print(api.read(id).getName());
    } else if (call.equals("patch")) {
      api.change(id, new $PatchBody().name("new"));
    } else {
      var order = api.read(id);
      $CONVERT
      api.replace(id, body);
    }
  }
}
