import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.uima.UIMAFramework;
import org.apache.uima.analysis_component.CasAnnotator_ImplBase;
import org.apache.uima.analysis_engine.AnalysisEngine;
import org.apache.uima.analysis_engine.AnalysisEngineProcessException;
import org.apache.uima.cas.CAS;
import org.apache.uima.cas.FeatureStructure;
import org.apache.uima.cas.Type;
import org.apache.uima.cas.text.AnnotationFS;
import org.apache.uima.util.XMLInputSource;

/**
 * Usage: Host (AGGREGATE.xml | TEXT_FILE)...
 *
 * <p>Runs each text through the aggregate named before it, in one CAS that is used again. The
 * aggregate has a tokenizer, our annotator and a consumer, which prints what it finds.
 */
public class Host {
  static final PrintStream OUT = new PrintStream(System.out, true, UTF_8);
  static final String NOTE = "org.host.Note";
  static final String PAS = "paxflow.type.Pas";

  public static void main(String[] args) throws Exception {
    AnalysisEngine engine = null;
    CAS cas = null;
    for (String path : args) {
      if (path.endsWith(".xml")) {
        XMLInputSource source = new XMLInputSource(path);
        engine =
            UIMAFramework.produceAnalysisEngine(
                UIMAFramework.getXMLParser().parseAnalysisEngineDescription(source));
        cas = engine.newCAS();
        continue;
      }
      OUT.println("# " + Path.of(path).getFileName());
      cas.reset();
      cas.setDocumentText(Files.readString(Path.of(path)));
      try {
        engine.process(cas);
      } catch (AnalysisEngineProcessException e) {
        OUT.println("failed " + e.getMessage());
      }
      OUT.println("same text " + cas.getDocumentText().equals(Files.readString(Path.of(path))));
      for (AnnotationFS note : cas.getAnnotationIndex(type(cas, NOTE))) {
        String value = note.getStringValue(note.getType().getFeatureByBaseName("value"));
        OUT.println("same note " + value.equals(cas.getDocumentText()));
      }
      CAS other = cas.getView("other");
      int structures = other.getAnnotationIndex(type(cas, PAS)).size();
      OUT.println(structures + " structures in " + other.getDocumentText());
    }
  }

  static Type type(CAS cas, String name) {
    return cas.getTypeSystem().getType(name);
  }

  /** Unlike ours, it keeps "New York" in one token. Parameters name its types. */
  public static class Tokenizer extends CasAnnotator_ImplBase {
    @Override
    public void process(CAS cas) {
      mark(cas, "sentence", "[^.\\s][^.]*\\.");
      mark(cas, "token", "New York|\\w+|\\S");
      AnnotationFS note = cas.createAnnotation(type(cas, NOTE), 0, 0);
      note.setStringValue(note.getType().getFeatureByBaseName("value"), cas.getDocumentText());
      cas.addFsToIndexes(note);
      cas.createView("other").setDocumentText("Carl rents a boat.");
    }

    void mark(CAS cas, String parameter, String pattern) {
      Type type = type(cas, (String) getContext().getConfigParameterValue(parameter));
      Matcher found = Pattern.compile(pattern).matcher(cas.getDocumentText());
      while (found.find()) {
        cas.addFsToIndexes(cas.createAnnotation(type, found.start(), found.end()));
      }
    }
  }

  public static class Consumer extends CasAnnotator_ImplBase {
    @Override
    public void process(CAS cas) {
      for (AnnotationFS pas : cas.getAnnotationIndex(type(cas, PAS))) {
        AnnotationFS subject = follow(pas, "subject");
        AnnotationFS head = follow(follow(pas, "object"), "head");
        boolean negated = pas.getBooleanValue(pas.getType().getFeatureByBaseName("negated"));
        OUT.printf(
            "%s|%s|%s|%s|%s%n",
            subject.getCoveredText(),
            pas.getCoveredText(),
            head.getCoveredText(),
            negated,
            head.getType().getShortName());
      }
    }

    static AnnotationFS follow(FeatureStructure from, String feature) {
      return (AnnotationFS) from.getFeatureValue(from.getType().getFeatureByBaseName(feature));
    }
  }
}
