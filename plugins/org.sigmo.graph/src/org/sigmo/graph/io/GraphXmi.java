package org.sigmo.graph.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EFactory;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.XMLHelper;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIHelperImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.sigmo.graph.EquationGraph;
import org.sigmo.graph.ExternalArgument;
import org.sigmo.graph.Function;
import org.sigmo.graph.FunctionStatement;
import org.sigmo.graph.GraphPackage;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.graph.expr.CallSites;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Expressions;
import org.sigmo.graph.expr.Graphs;

/** Saves and loads equation graphs as XMI. The namespace ends in the format's version. */
public final class GraphXmi {
  private static final URI LOCATION = URI.createURI("graph.xmi");

  private static final String FIRST_VERSION = "urn:sigmo:graph:1";

  private GraphXmi() {}

  public static void save(EquationGraph graph, OutputStream out) throws IOException {
    Graphs.listFunctions(graph);
    var codec = new ExprCodec(graph);
    Map<EObject, String> fragments = fragments(graph);
    var resource =
        new XMIResourceImpl(LOCATION) {
          @Override
          protected XMLHelper createXMLHelper() {
            return new Writing(this, codec);
          }

          // EMF would search the list of siblings for each reference.
          @Override
          public String getURIFragment(EObject object) {
            return Objects.requireNonNull(fragments.get(object));
          }
        };
    resource.getContents().add(graph);
    try {
      resource.save(
          out,
          Map.of(XMLResource.OPTION_ENCODING, "UTF-8", XMLResource.OPTION_LINE_DELIMITER, "\n"));
    } finally {
      resource.getContents().clear();
    }
  }

  /** Loads a graph, or says in a {@link ModelException} why the file holds none. */
  public static EquationGraph load(Path file) throws IOException {
    List<Deferred> deferred = new ArrayList<>();
    var resource =
        new XMIResourceImpl(LOCATION) {
          @Override
          protected XMLHelper createXMLHelper() {
            return new Reading(this, deferred);
          }
        };
    // Version 2 only adds to the classes of version 1.
    var packages = new ResourceSetImpl();
    packages.getPackageRegistry().put(FIRST_VERSION, GraphPackage.eINSTANCE);
    packages.getResources().add(resource);
    try (InputStream in = Files.newInputStream(file)) {
      checkNamespace(file);
      resource.load(in, Map.of(XMLResource.OPTION_DEFER_IDREF_RESOLUTION, true));
      if (resource.getContents().size() != 1
          || !(resource.getContents().get(0) instanceof EquationGraph graph)) {
        throw malformed(file, "it holds no equation graph");
      }
      resource.getContents().clear();
      graph.setExpressions(new Expressions());
      var codec = new ExprCodec(graph);
      CallSites calls = graph.getExpressions().calls();
      graph.getFunctions().forEach(calls::begin);
      deferred.forEach(value -> value.assign(codec));
      checkComplete(file, graph);
      for (Function function : graph.getFunctions()) {
        Migration.fromFirstVersion(function, graph.getExpressions());
        calls.finish(function);
      }
      return graph;
    } catch (Resource.IOWrappedException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | ClassCastException e) {
      throw malformed(file, String.valueOf(e.getMessage()).replace('\n', ' '));
    }
  }

  private static void checkNamespace(Path file) throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader reader = factory.createXMLStreamReader(in);
      // This also refuses a document type, and with it entities.
      reader.nextTag();
      String expected = GraphPackage.eINSTANCE.getNsURI();
      if (!expected.equals(reader.getNamespaceURI())
          && !FIRST_VERSION.equals(reader.getNamespaceURI())) {
        throw malformed(
            file,
            "its format is "
                + reader.getNamespaceURI()
                + "; this version of sigmo reads "
                + expected);
      }
    }
  }

  private static void checkComplete(Path file, EquationGraph graph) {
    for (Iterator<EObject> all = EcoreUtil.getAllContents(List.of(graph)); all.hasNext(); ) {
      EObject object = all.next();
      for (EStructuralFeature feature : object.eClass().getEAllStructuralFeatures()) {
        if (feature.isRequired() && !object.eIsSet(feature)) {
          throw malformed(file, object.eClass().getName() + " lacks its " + feature.getName());
        }
      }
    }
  }

  private static ModelException malformed(Path file, String why) {
    return new ModelException(
        Code.GRAPH_FORMAT, Origin.of(file.toString()), "cannot load the graph: " + why);
  }

  private static Map<EObject, String> fragments(EquationGraph graph) {
    Map<EObject, String> fragments = new HashMap<>();
    for (EReference containment : graph.eClass().getEAllContainments()) {
      int position = 0;
      for (Object child : (List<?>) graph.eGet(containment)) {
        fragments.put((EObject) child, "//@" + containment.getName() + "." + position++);
      }
    }
    return fragments;
  }

  /** An expression waits until the variables and functions that it names are loaded. */
  private record Deferred(EObject object, EStructuralFeature feature, String text) {
    void assign(ExprCodec codec) {
      Expr value = codec.decode(text);
      if (object instanceof Function function && feature.isMany()) {
        function.getResults().add(value);
      } else if (object instanceof FunctionStatement statement && feature.isMany()) {
        (feature.equals(GraphPackage.Literals.FUNCTION_STATEMENT__TARGETS)
                ? statement.getTargets()
                : statement.getOperands())
            .add(value);
      } else if (object instanceof ExternalArgument argument) {
        argument.getValues().add(value);
      } else {
        object.eSet(feature, value);
      }
    }
  }

  private static final class Writing extends XMIHelperImpl {
    private final ExprCodec codec;

    Writing(XMLResource resource, ExprCodec codec) {
      super(resource);
      this.codec = codec;
    }

    @Override
    public String convertToString(EFactory factory, EDataType type, Object value) {
      if (value instanceof Origin at) {
        return at.line()
            + ":"
            + at.column()
            + ":"
            + at.file().length()
            + ":"
            + at.file()
            + at.instance();
      }
      return value instanceof Expr e
          ? codec.encode(e)
          : super.convertToString(factory, type, value);
    }
  }

  private static final class Reading extends XMIHelperImpl {
    private final List<Deferred> deferred;

    Reading(XMLResource resource, List<Deferred> deferred) {
      super(resource);
      this.deferred = deferred;
    }

    @Override
    public void setValue(EObject object, EStructuralFeature feature, Object value, int position) {
      Class<?> type = feature.getEType().getInstanceClass();
      if (type == Expr.class) {
        deferred.add(new Deferred(object, feature, String.valueOf(value)));
      } else if (type == Origin.class) {
        String[] fields = String.valueOf(value).split(":", 4);
        int length = Integer.parseInt(fields[2]);
        object.eSet(
            feature,
            new Origin(
                fields[3].substring(0, length),
                Integer.parseInt(fields[0]),
                Integer.parseInt(fields[1]),
                fields[3].substring(length)));
      } else {
        super.setValue(object, feature, value, position);
      }
    }
  }
}
