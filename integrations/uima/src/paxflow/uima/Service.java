package paxflow.uima;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URL;
import java.net.URLEncoder;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The client of {@code POST /process}. */
final class Service {
  private static final int PAUSE_MILLIS = 500;

  private final String base;
  private final String token;
  private final int timeoutMillis;
  private final Consumer<String> warn;
  private final String boundary = UUID.randomUUID().toString();

  Service(String url, String token, int timeoutSeconds, Consumer<String> warn) {
    this.base = url.replaceFirst("/+$", "");
    this.token = token;
    this.timeoutMillis = (int) Math.min(timeoutSeconds * 1000L, Integer.MAX_VALUE);
    this.warn = warn;
  }

  /** The annotated XMI. While the service's queue is full, it tries again until the timeout. */
  byte[] process(byte[] xmi, byte[] types, String view) throws IOException {
    String query = "from=xmi&format=xmi&view=" + URLEncoder.encode(view, "UTF-8");
    URL url = new URL(base + "/process?" + query);
    byte[] form = form(xmi, types);
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
    while (true) {
      HttpURLConnection connection = post(url, form);
      int status = connection.getResponseCode();
      if (status == HttpURLConnection.HTTP_OK) {
        passOnWarnings(connection);
        return readAll(connection.getInputStream());
      }
      String message = new String(readAll(connection.getErrorStream()), UTF_8).trim();
      if (status != HttpURLConnection.HTTP_UNAVAILABLE || System.nanoTime() - deadline > 0) {
        throw new IOException(message + " (HTTP " + status + ")");
      }
      pause();
    }
  }

  private byte[] form(byte[] xmi, byte[] types) throws IOException {
    ByteArrayOutputStream form = new ByteArrayOutputStream();
    addPart(form, "document", xmi);
    addPart(form, "typesystem", types);
    form.write(("--" + boundary + "--\r\n").getBytes(UTF_8));
    return form.toByteArray();
  }

  private void addPart(OutputStream form, String name, byte[] content) throws IOException {
    String disposition = "Content-Disposition: form-data; name=\"" + name + "\"";
    form.write(("--" + boundary + "\r\n" + disposition + "\r\n\r\n").getBytes(UTF_8));
    form.write(content);
    form.write("\r\n".getBytes(UTF_8));
  }

  private HttpURLConnection post(URL url, byte[] form) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.openConnection();
    connection.setConnectTimeout(timeoutMillis);
    connection.setReadTimeout(timeoutMillis);
    connection.setInstanceFollowRedirects(false);
    connection.setRequestProperty("Content-Type", "multipart/form-data; boundary=" + boundary);
    connection.setRequestProperty("Accept", "text/plain, application/xml"); // errors as plain text
    if (token != null && !token.isEmpty()) {
      connection.setRequestProperty("Authorization", "Bearer " + token);
    }
    connection.setDoOutput(true);
    try (OutputStream out = connection.getOutputStream()) {
      out.write(form);
      connection.getResponseCode();
    } catch (IOException e) {
      String remedy = "Check that `paxflow serve` runs there, and the parameter timeoutSeconds.";
      throw new IOException("no answer from " + url.getAuthority() + " (" + e + "). " + remedy, e);
    }
    return connection;
  }

  private void passOnWarnings(HttpURLConnection connection) {
    for (int i = 0; connection.getHeaderField(i) != null; i++) {
      if ("Paxflow-Warning".equalsIgnoreCase(connection.getHeaderFieldKey(i))) {
        warn.accept(connection.getHeaderField(i));
      }
    }
  }

  private static byte[] readAll(InputStream stream) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (InputStream in = stream) {
      byte[] buffer = new byte[1 << 16];
      for (int count; in != null && (count = in.read(buffer)) >= 0; ) {
        all.write(buffer, 0, count);
      }
    }
    return all.toByteArray();
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(PAUSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while the service was busy.");
    }
  }
}
