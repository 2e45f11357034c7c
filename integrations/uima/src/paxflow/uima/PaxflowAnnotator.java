package paxflow.uima;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import org.apache.uima.UimaContext;
import org.apache.uima.analysis_component.CasAnnotator_ImplBase;
import org.apache.uima.analysis_engine.AnalysisEngineProcessException;
import org.apache.uima.cas.CAS;
import org.apache.uima.cas.TypeSystem;
import org.apache.uima.resource.ResourceInitializationException;
import org.apache.uima.util.Level;
import org.apache.uima.util.TypeSystemUtil;
import org.xml.sax.SAXException;

/**
 * Has a {@code paxflow serve} annotate each CAS. {@code paxflow descriptor} writes the descriptor,
 * which lists the parameters. If a document fails, its CAS keeps what it had.
 */
public class PaxflowAnnotator extends CasAnnotator_ImplBase {
  private static final int DEFAULT_TIMEOUT_SECONDS = 300;

  private Service service;
  private byte[] types;

  @Override
  public void initialize(UimaContext context) throws ResourceInitializationException {
    super.initialize(context);
    String token = (String) context.getConfigParameterValue("token");
    Integer timeout = (Integer) context.getConfigParameterValue("timeoutSeconds");
    service =
        new Service(
            (String) context.getConfigParameterValue("url"),
            token != null ? token : System.getenv("PAXFLOW_TOKEN"),
            timeout != null ? timeout : DEFAULT_TIMEOUT_SECONDS,
            warning -> context.getLogger().log(Level.WARNING, warning));
  }

  @Override
  public void typeSystemInit(TypeSystem typeSystem) throws AnalysisEngineProcessException {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    try {
      TypeSystemUtil.typeSystem2TypeSystemDescription(typeSystem).toXML(xml);
    } catch (IOException | SAXException e) {
      throw new Failure("the type system cannot be written: " + e.getMessage(), e);
    }
    types = xml.toByteArray();
  }

  @Override
  public void process(CAS cas) throws AnalysisEngineProcessException {
    try {
      Xmi sent = new Xmi(cas);
      sent.replaceWith(service.process(sent.bytes(), types, cas.getViewName()));
    } catch (IOException | SAXException e) {
      throw new Failure(e.getMessage(), e);
    }
  }

  /** UIMA's own exceptions take their messages only from resource bundles. */
  private static final class Failure extends AnalysisEngineProcessException {
    private static final long serialVersionUID = 1L;
    private final String message;

    Failure(String message, Throwable cause) {
      super(cause);
      this.message = "paxflow: " + message;
    }

    @Override
    public String getLocalizedMessage(Locale locale) {
      return message;
    }
  }
}
