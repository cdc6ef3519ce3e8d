package org.sigmo.modelica.syntax;

import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.AntlrDatatypeRuleToken;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.jspecify.annotations.Nullable;
import org.sigmo.modelica.ast.AstPackage;
import org.sigmo.modelica.parser.antlr.ModelicaAntlrTokenFileProvider;
import org.sigmo.modelica.parser.antlr.internal.InternalModelicaLexer;
import org.sigmo.modelica.parser.antlr.internal.InternalModelicaParser;
import org.sigmo.modelica.services.ModelicaGrammarAccess;

/**
 * Xtext's generated parser, put together by hand: an injector takes longer than most translations.
 */
final class GeneratedParser {
  private static final ModelicaGrammarAccess GRAMMAR =
      new ModelicaGrammarAccess(
          new GrammarProvider("org.sigmo.modelica.Modelica", GeneratedParser::resources));
  private static final AntlrTokenDefProvider TOKENS = tokens();

  private GeneratedParser() {}

  static IParseResult parse(String text) {
    var stream =
        new XtextTokenStream(new InternalModelicaLexer(new ANTLRStringStream(text)), TOKENS);
    stream.setInitialHiddenTokens("RULE_WS", "RULE_ML_COMMENT", "RULE_SL_COMMENT");
    var parser = new InternalModelicaParser(stream, GRAMMAR);
    parser.setTokenTypeMap(TOKENS.getTokenDefMap());
    parser.setSyntaxErrorProvider(new SyntaxErrorMessageProvider());
    parser.setNodeModelBuilder(new NodeModelBuilder());
    parser.setSemanticModelBuilder(new Verbatim());
    try {
      return parser.parse();
    } catch (RecognitionException e) {
      throw new IllegalStateException("the parser did not recover", e);
    }
  }

  private static XtextResourceSet resources() {
    var resources = new XtextResourceSet();
    resources
        .getResourceFactoryRegistry()
        .getExtensionToFactoryMap()
        .put("xtextbin", new BinaryGrammarResourceFactoryImpl());
    resources.getPackageRegistry().put(XtextPackage.eNS_URI, XtextPackage.eINSTANCE);
    resources.getPackageRegistry().put(AstPackage.eNS_URI, AstPackage.eINSTANCE);
    return resources;
  }

  private static AntlrTokenDefProvider tokens() {
    var tokens = new AntlrTokenDefProvider();
    tokens.setAntlrTokenFileProvider(new ModelicaAntlrTokenFileProvider());
    // Read now, before several threads ask.
    tokens.getTokenDefMap();
    return tokens;
  }

  /** Keeps tokens as they are written: Modelica's escapes are not Java's. */
  private static final class Verbatim implements IAstFactory {
    @Override
    public EObject create(EClassifier type) {
      return EcoreUtil.create((EClass) type);
    }

    @Override
    public void set(EObject node, String feature, Object value, String rule, INode place) {
      node.eSet(node.eClass().getEStructuralFeature(feature), plain(value));
    }

    @Override
    @SuppressWarnings("unchecked") // The grammar adds only to lists of the value's type.
    public void add(
        EObject node, String feature, @Nullable Object value, String rule, INode place) {
      if (value != null) {
        ((InternalEList<Object>) node.eGet(node.eClass().getEStructuralFeature(feature)))
            .addUnique(plain(value));
      }
    }

    private static Object plain(Object value) {
      return value instanceof Token token
          ? token.getText()
          : value instanceof AntlrDatatypeRuleToken rule ? rule.getText() : value;
    }
  }
}
