import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Set;
import org.apache.uima.UIMAFramework;
import org.apache.uima.cas.ArrayFS;
import org.apache.uima.cas.CAS;
import org.apache.uima.cas.FSIterator;
import org.apache.uima.cas.Feature;
import org.apache.uima.cas.FeatureStructure;
import org.apache.uima.cas.Type;
import org.apache.uima.cas.TypeSystem;
import org.apache.uima.cas.impl.XmiCasDeserializer;
import org.apache.uima.cas.text.AnnotationFS;
import org.apache.uima.resource.metadata.TypeSystemDescription;
import org.apache.uima.util.CasCreationUtils;
import org.apache.uima.util.XMLInputSource;

/**
 * Each line of standard input names a type system and XMI files, separated by tabs.
 *
 * <p>Loads each file strictly, and checks what UIMA does not: that every reference fits its
 * feature's range. Prints each annotation's type and its covered text, the latter in hexadecimal.
 * An answer ends in a line for #done or #failed.
 */
public class StrictLoad {
  public static void main(String[] args) throws Exception {
    var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = requests.readLine()) != null; ) {
      try {
        load(line.split("\t"));
        print("#done", "");
      } catch (Exception failure) {
        print("#failed", failure + ", caused by " + failure.getCause());
      }
    }
  }

  static void load(String[] paths) throws Exception {
    TypeSystemDescription description =
        UIMAFramework.getXMLParser().parseTypeSystemDescription(new XMLInputSource(paths[0]));
    for (int i = 1; i < paths.length; i++) {
      CAS cas = CasCreationUtils.createCas(description, null, null);
      try (InputStream in = new FileInputStream(paths[i])) {
        XmiCasDeserializer.deserialize(in, cas, false);
      }
      print("language", cas.getDocumentLanguage());
      for (Iterator<CAS> views = cas.getViewIterator(); views.hasNext(); ) {
        visit(views.next());
      }
    }
  }

  static void visit(CAS view) {
    TypeSystem types = view.getTypeSystem();
    Set<FeatureStructure> seen = new HashSet<>();
    FSIterator<FeatureStructure> all = view.getIndexRepository().getAllIndexedFS(types.getTopType());
    while (all.hasNext()) {
      FeatureStructure structure = all.next();
      checkReferences(types, structure, seen);
      if (structure instanceof AnnotationFS annotation) {
        print(structure.getType().getShortName(), annotation.getCoveredText());
      }
    }
  }

  static void checkReferences(TypeSystem types, FeatureStructure from, Set<FeatureStructure> seen) {
    if (!seen.add(from) || from.getType().isArray()) {
      return;
    }
    for (Feature feature : from.getType().getFeatures()) {
      Type range = feature.getRange();
      FeatureStructure value = range.isPrimitive() ? null : from.getFeatureValue(feature);
      Iterable<FeatureStructure> targets = Collections.singletonList(value);
      if (value instanceof ArrayFS array && range.isArray()) {
        range = range.getComponentType();
        targets = Arrays.asList(array.toArray());
      }
      for (FeatureStructure target : targets) {
        if (target == null) {
          continue;
        }
        if (!types.subsumes(range, target.getType())) {
          throw new IllegalStateException(feature.getName() + " cannot hold " + target.getType());
        }
        checkReferences(types, target, seen);
      }
    }
  }

  static void print(String label, String text) {
    byte[] bytes = (text == null ? "" : text).getBytes(StandardCharsets.UTF_8);
    System.out.println(label + "\t" + HexFormat.of().formatHex(bytes));
  }
}
