import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Usage: Post JSON_FILE URL...
 *
 * <p>Posts the file to each URL with one client that has Java's defaults, as INCEpTION does, and
 * prints each answer's status and body.
 */
public class Post {
  public static void main(String[] args) throws Exception {
    HttpClient client = HttpClient.newHttpClient();
    String body = Files.readString(Path.of(args[0]));
    for (int i = 1; i < args.length; i++) {
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(args[i]))
              .header("Content-Type", "application/json")
              .POST(BodyPublishers.ofString(body))
              .build();
      HttpResponse<String> response = client.send(request, BodyHandlers.ofString());
      System.out.println(response.statusCode() + " " + response.body());
    }
  }
}
