package org.sigmo.ide;

/** A word, literal, comment or single other character. */
public record Token(Kind kind, int start, String text) {
  /** What a token is. */
  public enum Kind {
    KEYWORD,
    NAME,
    NUMBER,
    STRING,
    COMMENT,
    SYMBOL
  }

  public int end() {
    return start + text.length();
  }

  public Span span() {
    return new Span(start, end());
  }

  public boolean is(String other) {
    return text.equals(other);
  }

  public boolean isName() {
    return kind == Kind.NAME;
  }

  /** 1 for an opening bracket, -1 for a closing one, otherwise 0. */
  public int nesting() {
    return kind != Kind.SYMBOL ? 0 : "([{".contains(text) ? 1 : ")]}".contains(text) ? -1 : 0;
  }
}
