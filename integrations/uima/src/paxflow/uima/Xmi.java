package paxflow.uima;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.uima.cas.CAS;
import org.apache.uima.cas.impl.XmiCasDeserializer;
import org.apache.uima.cas.impl.XmiCasSerializer;
import org.apache.uima.util.XMLSerializer;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * A CAS on its way to the service and back. Characters that XML cannot hold, such as the form feeds
 * in clinical notes, travel as spaces and are put back afterwards.
 */
final class Xmi {
  private static final Pattern ILLEGAL =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private final CAS cas;
  private final byte[] bytes;
  private final Map<String, String> originals = new HashMap<>();

  Xmi(CAS cas) throws SAXException {
    this.cas = cas;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContentHandler writer = new XMLSerializer(out, false).getContentHandler();
    new XmiCasSerializer(cas.getTypeSystem()).serialize(cas, rewriting(writer, this::blank));
    bytes = out.toByteArray();
  }

  byte[] bytes() {
    return bytes;
  }

  /** Fills the CAS from the service's answer, or else leaves it with what it had. */
  void replaceWith(byte[] answer) throws IOException, SAXException {
    try {
      load(answer);
    } catch (SAXException | RuntimeException e) {
      load(bytes);
      String remedy = "Write the descriptor again, for the pipeline that is served.";
      throw new SAXException("the answer does not fit the CAS (" + e.getMessage() + "). " + remedy);
    }
  }

  private void load(byte[] xmi) throws IOException, SAXException {
    SAXParserFactory parsers = SAXParserFactory.newInstance();
    parsers.setNamespaceAware(true);
    XMLReader reader;
    try {
      parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      reader = parsers.newSAXParser().getXMLReader();
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
    XmiCasDeserializer strict = new XmiCasDeserializer(cas.getTypeSystem());
    reader.setContentHandler(rewriting(strict.getXmiCasHandler(cas, false), this::restore));
    reader.parse(new InputSource(new ByteArrayInputStream(xmi)));
  }

  private String blank(String place, String value) {
    String blanked = ILLEGAL.matcher(value).replaceAll(" ");
    if (!blanked.equals(value)) {
      originals.put(place + blanked, value);
    }
    return blanked;
  }

  private String restore(String place, String value) {
    return originals.isEmpty() ? value : originals.getOrDefault(place + value, value);
  }

  /** Passes each feature's value through a function of its place and the value. */
  private static ContentHandler rewriting(ContentHandler next, BinaryOperator<String> rewrite) {
    XMLFilterImpl filter =
        new XMLFilterImpl() {
          @Override
          public void startElement(String uri, String name, String tag, Attributes given)
              throws SAXException {
            AttributesImpl features = new AttributesImpl(given);
            String id = given.getValue("xmi:id");
            for (int i = 0; i < features.getLength(); i++) {
              String place = id + " " + features.getQName(i) + " ";
              features.setValue(i, rewrite.apply(place, features.getValue(i)));
            }
            super.startElement(uri, name, tag, features);
          }
        };
    filter.setContentHandler(next);
    return filter;
  }
}
